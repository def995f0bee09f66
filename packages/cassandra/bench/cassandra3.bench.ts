import { join } from 'node:path';
import { type BenchSuite, jsdContender } from '@jsd/testkit';
import { ZipkinSpanRows } from '../src/zipkin/span-rows.ts';
import { cassandra3, drainOf, serverPid, withClient } from './stores.ts';
import { inTokenOrder } from './token-order.ts';

export default {
  spans: 500_000,
  schema: 'zipkin',
  load: ({ day, name, dir }) =>
    withClient(({ metadata }) => {
      const tokenOf = (id: string) => BigInt(String(metadata.newToken(Buffer.from(id))));
      return cassandra3.load(name, inTokenOrder(day, tokenOf, join(dir, 'sorting')));
    }),
  contenders: async (data) => [
    jsdContender('jsd-cassandra', data.day, await cassandra3.env(data.name)),
    await drainOf(data, 'span', new ZipkinSpanRows().selectors),
  ],
  serverPid,
  targets: [
    { of: 'jsd', metric: 'wall', atMost: 1.15, times: 'drain' },
    { of: 'jsd', metric: 'memory', atMost: 160 },
  ],
} satisfies BenchSuite;
