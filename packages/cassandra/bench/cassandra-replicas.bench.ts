import {
  type BenchSuite,
  type CassandraCluster,
  jaegerKeyspace,
  jsdContender,
  startCassandraCluster,
} from '@jsd/testkit';

let cluster: CassandraCluster | undefined;

export default {
  spans: 200_000,
  schema: 'jaeger',
  // The cluster is not kept from one run to the next, so it is loaded when it is started.
  async load() {},
  async contenders({ day }) {
    cluster = await startCassandraCluster({
      datacenters: ['dc1', 'dc1'],
      forBenchmark: true,
    });
    const keyspace = await jaegerKeyspace(cluster);
    await keyspace.load(day.spans());
    await keyspace.client.shutdown();
    const env = { ...keyspace.env, JSD_CASSANDRA_READ_CONSISTENCY: 'LOCAL_ONE' };
    // The first of them also makes sure that both replicas have every span.
    return [
      jsdContender('jsd-cassandra', day, keyspace.env),
      jsdContender('jsd-cassandra', day, env, 'local-one'),
    ];
  },
  release: async () => cluster?.stop(),
  // Each page is read on two nodes.
  targets: [{ of: 'jsd', metric: 'wall', atMost: 2, times: 'local-one' }],
} satisfies BenchSuite;
