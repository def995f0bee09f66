import type { Finding, LinkStore, Store, TimeWindow } from '@jsd/core';
import type { StoreContext } from '@jsd/kit';
import { checkConnection, checkRead } from './check.ts';
import type { SearchClient } from './client/client.ts';
import { SearchSource, type SpanSchema } from './spans/source.ts';

export interface SearchLinkStore extends LinkStore {
  /** Tests what a run and a rerun need in order to store links that the UI shows. */
  check(window: TimeWindow, signal: AbortSignal): Promise<Finding[]>;
}

/** Puts a store together from a schema's two halves. */
export function searchStore<S, Traits>(
  client: SearchClient,
  schema: SpanSchema<S, Traits>,
  links: SearchLinkStore,
  context: StoreContext,
  defaultWindow?: TimeWindow,
): Store {
  return {
    source: new SearchSource(client, schema, context),
    links,
    defaultWindow,
    check: async (window, signal) => [
      ...checkConnection(client),
      await checkRead(client, schema, window, signal),
      ...(await links.check(window, signal)),
    ],
    close: async () => client.close(),
  };
}
