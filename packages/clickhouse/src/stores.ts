import type { StoreEntry } from '@jsd/kit';

export const stores: readonly StoreEntry[] = [
  {
    schema: 'jaeger',
    names: ['clickhouse'],
    load: async () => (await import('./driver.ts')).jaegerClickHouse,
  },
];
