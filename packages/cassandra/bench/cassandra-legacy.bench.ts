import { type BenchSuite, jsdContender } from '@jsd/testkit';
import { LegacySpanRows } from '../src/zipkin/legacy-span-rows.ts';
import { drainOf, legacy, serverPid } from './stores.ts';

export default {
  spans: 200_000,
  schema: 'zipkin',
  load: ({ day, name }) => legacy.load(name, day.spans()),
  contenders: async (data) => [
    jsdContender('jsd-cassandra', data.day, await legacy.env(data.name)),
    await drainOf(data, 'traces', new LegacySpanRows().selectors),
  ],
  serverPid,
  targets: [
    { of: 'jsd', metric: 'wall', atMost: 1.8, times: 'drain' },
    { of: 'jsd', metric: 'memory', atMost: 160 },
  ],
} satisfies BenchSuite;
