// The day is tiny, so what this measures is the cost of shards, of tasks and of starting Spark.
import {
  type BenchSuite,
  insertJaegerSpans,
  jaegerSchema,
  jsdContender,
  sharedCassandra,
  startSpark,
} from '@jsd/testkit';

export default {
  spans: 1_000,
  schema: 'jaeger',

  async load({ day, name }) {
    const client = await (await sharedCassandra()).connect();
    await client.execute(`DROP KEYSPACE IF EXISTS ${name}`);
    for (const statement of jaegerSchema(name)) await client.execute(statement);
    for (const spans of day.batches(1_000)) await insertJaegerSpans(client, name, spans);
    await client.shutdown();
  },

  async contenders({ day, name }) {
    const { contactPoint } = await sharedCassandra();
    const store = {
      STORAGE: 'cassandra',
      CASSANDRA_CONTACT_POINTS: contactPoint,
      CASSANDRA_KEYSPACE: name,
    };
    const cluster = await startSpark();
    await Promise.all([cluster.addWorker(), cluster.addWorker()]);
    // On Cassandra, JSD_SHARDS=N gives about 2N shards; Spark gets up to 16 in a task.
    return [
      jsdContender('jsd', day, store, 'local-64-shards'),
      jsdContender('jsd', day, { ...store, JSD_SHARDS: '4032' }, 'local-8064-shards'),
      jsdContender('jsd', day, { ...store, ...cluster.env }, 'spark-6-tasks'),
      jsdContender('jsd', day, { ...store, ...cluster.env, JSD_SHARDS: '360' }, 'spark-46-tasks'),
    ];
  },

  targets: [],
} satisfies BenchSuite;
