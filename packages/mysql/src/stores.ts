import type { StoreEntry } from '@jsd/kit';

export const stores: readonly StoreEntry[] = [
  {
    schema: 'zipkin',
    names: ['mysql'],
    load: async () => (await import('./driver.ts')).zipkinMysql,
  },
];
