import type { StoreEntry } from '@jsd/kit';
import { abortableTransport, storesOf, type Variant } from '@jsd/search';

export const variant: Variant = {
  name: 'elasticsearch7',
  async load() {
    const { Client } = await import('@elastic/elasticsearch');
    return (options) => abortableTransport(new Client(options).transport);
  },
};

export const stores: StoreEntry[] = storesOf(variant);
