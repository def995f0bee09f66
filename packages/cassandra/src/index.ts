import type { StoreEntry } from '@jsd/job';
import { jaegerCassandra } from './jaeger/driver.ts';

export { jaegerCassandra };

export const stores: readonly StoreEntry[] = [
  { schema: 'jaeger', names: ['cassandra'], load: async () => jaegerCassandra },
];
