import { strictEqual } from 'node:assert';
import {
  type BenchData,
  type BenchStore,
  bundleScript,
  type Contender,
  createZipkinSchema,
  type Env,
  insertJaegerSpans,
  insertZipkinSpans,
  jaegerSchema,
  type SeededSpan,
  sharedCassandra,
  sharedServerPid,
} from '@jsd/testkit';
import type { Client } from 'cassandra-driver';
import { createLegacySchema, insertLegacySpans } from '../e2e/legacy-keyspace.ts';

export async function withClient<T>(use: (client: Client) => Promise<T>): Promise<T> {
  const client = await (await sharedCassandra()).connect();
  return use(client).finally(() => client.shutdown());
}

export async function serverPid(): Promise<number> {
  return sharedServerPid(await sharedCassandra());
}

function keyspaces(
  storage: Env,
  fill: (client: Client, name: string, spans: Iterable<SeededSpan>) => Promise<void>,
): BenchStore {
  return {
    load: (name, spans) =>
      withClient(async (client) => {
        await client.execute(`DROP KEYSPACE IF EXISTS ${name}`);
        await fill(client, name, spans);
      }),
    env: async (name) => ({
      ...storage,
      CASSANDRA_CONTACT_POINTS: (await sharedCassandra()).contactPoint,
      CASSANDRA_KEYSPACE: name,
    }),
  };
}

export const jaeger = keyspaces({ STORAGE: 'cassandra' }, async (client, name, spans) => {
  for (const statement of jaegerSchema(name)) await client.execute(statement);
  await insertJaegerSpans(client, name, spans);
});

export const cassandra3 = keyspaces({ STORAGE_TYPE: 'cassandra3' }, async (client, name, spans) => {
  const alter = (options: string) => client.execute(`ALTER TABLE ${name}.span WITH ${options}`);
  await createZipkinSchema(client, name);
  await alter(
    "default_time_to_live = 0 AND compaction = {'class': 'SizeTieredCompactionStrategy', 'enabled': false}",
  );
  await insertZipkinSpans(client, name, spans);
  // Zipkin's keyspace has no commit log, and CQL has no way to flush the last spans at once.
  await alter('memtable_flush_period_in_ms = 60000');
});

export const legacy = keyspaces({ STORAGE_TYPE: 'cassandra' }, async (client, name, spans) => {
  await createLegacySchema(client, name);
  await insertLegacySpans(client, name, spans);
});

export async function drainOf(
  { day, name }: BenchData,
  table: string,
  selectors: readonly string[],
): Promise<Contender> {
  const { contactPoint, datacenter } = await sharedCassandra();
  const script = bundleScript('packages/cassandra/bench/drain.ts');
  return {
    name: 'drain',
    command: [process.execPath, script, contactPoint, datacenter, `${name}.${table}`, ...selectors],
    verify: (stdout) => strictEqual(Number(stdout), day.spanCount),
  };
}
