import type { StoreEntry } from '@jsd/kit';

const jaeger = () => import('./jaeger/driver.ts');
const zipkin = () => import('./zipkin/drivers.ts');

export const stores: readonly StoreEntry[] = [
  { schema: 'jaeger', names: ['cassandra'], load: async () => (await jaeger()).jaegerCassandra },
  { schema: 'zipkin', names: ['cassandra3'], load: async () => (await zipkin()).zipkinCassandra3 },
  {
    schema: 'zipkin',
    names: ['cassandra'],
    load: async () => (await zipkin()).zipkinLegacyCassandra,
  },
];
