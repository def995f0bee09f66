import type { LinkStore, Store, TimeWindow } from '@jsd/core';
import type { StoreContext } from '@jsd/kit';
import { checkConnection, checkRead, checkWrite, type Destination } from './check.ts';
import type { SearchClient } from './client/client.ts';
import { SearchSource, type SpanSchema } from './spans/source.ts';

export interface SearchLinkStore extends LinkStore {
  destination(window: TimeWindow, signal: AbortSignal): Promise<Destination>;
}

/** Puts a store together from a schema's two halves. */
export function searchStore<S, Traits>(
  client: SearchClient,
  schema: SpanSchema<S, Traits>,
  links: SearchLinkStore,
  { marginUs }: StoreContext,
  defaultWindow?: TimeWindow,
): Store {
  return {
    source: new SearchSource(client, schema, marginUs),
    links,
    defaultWindow,
    check: async (window, signal) => [
      ...checkConnection(client),
      await checkRead(client, schema, window, signal),
      await checkWrite(client, await links.destination(window, signal), signal),
    ],
    close: async () => client.close(),
  };
}
