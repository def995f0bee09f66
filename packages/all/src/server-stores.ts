import type { StoreEntry } from '@jsd/kit';
import { searchStores } from './search.ts';

/** Names each store ahead of its package, so that a run loads only the one that it uses. */
export const serverStores: readonly StoreEntry[] = [
  {
    schema: 'jaeger',
    names: ['cassandra'],
    load: async () => (await import('@jsd/cassandra')).jaegerCassandra,
  },
  ...searchStores,
  {
    schema: 'zipkin',
    names: ['cassandra3'],
    load: async () => (await import('@jsd/cassandra')).zipkinCassandra3,
  },
  {
    schema: 'zipkin',
    names: ['cassandra'],
    load: async () => (await import('@jsd/cassandra')).zipkinLegacyCassandra,
  },
  {
    schema: 'zipkin',
    names: ['mysql'],
    load: async () => (await import('@jsd/mysql')).zipkinMysql,
  },
];
