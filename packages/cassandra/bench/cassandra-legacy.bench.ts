import { type BenchSuite, jsdContender } from '@jsd/testkit';
import { drainOf, legacy } from './stores.ts';

export default {
  spans: 200_000,
  schema: 'zipkin',
  load: ({ day, name }) => legacy.load(name, day.spans()),
  contenders: async (data) => [
    jsdContender('jsd-cassandra', data.day, await legacy.env(data.name)),
    await drainOf(data, 'traces', ['trace_id', 'span']),
  ],
  targets: [{ of: 'jsd', metric: 'memory', atMost: 256 }],
} satisfies BenchSuite;
