import type { StoreEntry } from '@jsd/kit';

export const stores: readonly StoreEntry[] = [
  {
    schema: 'jaeger',
    names: ['files'],
    readsPaths: true,
    load: async () => (await import('./driver.ts')).filesDriver,
  },
];
