import { afterEach } from '@jest/globals';
import type { Search } from '@jsd/testkit';
import type { Shape } from './jaeger-documents.ts';
import { type JaegerStore, jaegerStore } from './jaeger-store.ts';

/** Gives a test empty stores, and removes their indices after it. */
export function freshStores(server: () => Search): (shape?: Shape) => JaegerStore {
  const stores: JaegerStore[] = [];
  afterEach(async () => {
    for (const store of stores.splice(0)) await store.close();
  });
  return (shape) => {
    const store = jaegerStore(server(), shape);
    stores.push(store);
    return store;
  };
}
