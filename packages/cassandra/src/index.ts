import type { StoreEntry } from '@jsd/kit';
import { jaegerCassandra } from './jaeger/driver.ts';
import { zipkinCassandra3, zipkinLegacyCassandra } from './zipkin/drivers.ts';

export { jaegerCassandra, zipkinCassandra3, zipkinLegacyCassandra };

export const stores: readonly StoreEntry[] = [
  { schema: 'jaeger', names: ['cassandra'], load: async () => jaegerCassandra },
  { schema: 'zipkin', names: ['cassandra3'], load: async () => zipkinCassandra3 },
  { schema: 'zipkin', names: ['cassandra'], load: async () => zipkinLegacyCassandra },
];
