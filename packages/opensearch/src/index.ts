import type { StoreEntry } from '@jsd/kit';
import { abortableTransport, storesOf, type Variant } from '@jsd/search';

export const variant: Variant = {
  name: 'opensearch',
  async load() {
    const { Client } = await import('@opensearch-project/opensearch');
    return (options) => abortableTransport(new Client(options).transport);
  },
  loadSigner: async (region, keys) => (await import('./aws-signer.ts')).awsSigner(region, keys),
};

export const stores: StoreEntry[] = storesOf(variant);
