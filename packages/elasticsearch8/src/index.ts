import type { StoreEntry } from '@jsd/kit';
import { signalTransport, storesOf, type Variant } from '@jsd/search';

export const variant: Variant = {
  name: 'elasticsearch8',
  async load() {
    const { Client, HttpConnection } = await import('@elastic/elasticsearch');
    // The default connection, undici, cannot use the agent that holds our TLS and proxy settings.
    return (options) =>
      signalTransport(new Client({ ...options, Connection: HttpConnection }).transport);
  },
};

export const stores: StoreEntry[] = storesOf(variant);
