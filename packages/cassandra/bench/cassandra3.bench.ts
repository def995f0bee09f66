import { strictEqual } from 'node:assert';
import { join } from 'node:path';
import {
  type BenchSuite,
  compileScript,
  createZipkinSchema,
  insertZipkinSpans,
  jsdContender,
  sharedCassandra,
} from '@jsd/testkit';
import { ZipkinSpanRows } from '../src/zipkin/span-rows.ts';
import { inTokenOrder } from './token-order.ts';

export default {
  spans: 500_000,
  schema: 'zipkin',

  async load({ day, name, dir }) {
    const client = await (await sharedCassandra()).connect();
    const alter = (options: string) => client.execute(`ALTER TABLE ${name}.span WITH ${options}`);
    await client.execute(`DROP KEYSPACE IF EXISTS ${name}`);
    await createZipkinSchema(client, name);
    await alter(
      "default_time_to_live = 0 AND compaction = {'class': 'SizeTieredCompactionStrategy', 'enabled': false}",
    );
    const tokenOf = (id: string) => BigInt(String(client.metadata.newToken(Buffer.from(id))));
    await insertZipkinSpans(client, name, inTokenOrder(day, tokenOf, join(dir, 'sorting')));
    // Zipkin's keyspace has no commit log, and CQL has no way to flush the last spans at once.
    await alter('memtable_flush_period_in_ms = 60000');
    await client.shutdown();
  },

  async contenders({ day, name }) {
    const { contactPoint, datacenter } = await sharedCassandra();
    const env = {
      STORAGE_TYPE: 'cassandra3',
      CASSANDRA_CONTACT_POINTS: contactPoint,
      CASSANDRA_KEYSPACE: name,
    };
    const drain = await compileScript('packages/cassandra/bench/drain.ts');
    const { selectors } = new ZipkinSpanRows();
    return [
      jsdContender('jsd-cassandra', day, env),
      {
        name: 'drain',
        command: [process.execPath, drain, contactPoint, datacenter, `${name}.span`, ...selectors],
        verify: (stdout) => strictEqual(Number(stdout), day.spanCount),
      },
    ];
  },

  targets: [
    { of: 'jsd', metric: 'wall', atMost: 1.25, times: 'drain' },
    { of: 'jsd', metric: 'memory', atMost: 256 },
  ],
} satisfies BenchSuite;
