import { sumLinks, type TimeWindow } from '@jsd/core';
import type { Client } from 'cassandra-driver';
import { withoutErrors } from '../day/seeded-day.ts';
import type { SeededSpan } from '../day/seeded-trace.ts';
import { uniqueName } from '../names.ts';
import type { Cassandra } from '../servers/cassandra.ts';
import type { StoredLink, StoreUnderTest } from '../store-under-test.ts';
import { createSchema } from './create-schema.ts';
import { insertJaegerSpans, type ParentStyle } from './jaeger-rows.ts';
import { type JaegerSchemaVersion, jaegerSchema } from './jaeger-schema.ts';

export interface JaegerKeyspaceOptions {
  readonly version?: JaegerSchemaVersion;
  readonly parents?: ParentStyle;
  /** A client to use in place of a new one, such as one with TLS. `close` shuts it down. */
  readonly client?: Client;
}

export interface JaegerKeyspace extends StoreUnderTest {
  readonly name: string;
  readonly client: Client;
  load(spans: Iterable<SeededSpan>): Promise<void>;
}

/** A new keyspace with Jaeger's schema, for suites that need spans but no Jaeger. */
export async function jaegerKeyspace(
  server: Cassandra,
  { version = 'v004', parents, ...options }: JaegerKeyspaceOptions = {},
): Promise<JaegerKeyspace> {
  const client = options.client ?? (await server.connect());
  const name = uniqueName('jaeger');
  await createSchema(client, jaegerSchema(name, version), server.replicas);
  return {
    name,
    client,
    env: { CASSANDRA_CONTACT_POINTS: server.contactPoint, CASSANDRA_KEYSPACE: name },
    load: (spans) => insertJaegerSpans(client, name, spans, parents),
    async dropSpans() {
      await client.execute(`TRUNCATE ${name}.traces`);
    },
    stored: (window) => storedJaegerLinks(client, name, window, version),
    async close() {
      await client.execute(`DROP KEYSPACE ${name}`);
      await client.shutdown();
    },
  };
}

/** What Jaeger's query service would find for one day. */
export async function storedJaegerLinks(
  client: Client,
  keyspace: string,
  { fromUs, toUs }: TimeWindow,
  version: JaegerSchemaVersion = 'v004',
): Promise<StoredLink[]> {
  const [from, to] = [fromUs / 1000, toUs / 1000];
  const source =
    version === 'v001'
      ? `dependencies WHERE ts_index >= ${from} AND ts_index < ${to}`
      : `dependencies_v2 WHERE ts_bucket = ${from} AND ts >= ${from} AND ts < ${to}`;
  const { rows } = await client.execute(`SELECT dependencies FROM ${keyspace}.${source}`);
  const links = rows
    .flatMap((row) => row.dependencies ?? [])
    .map(({ parent, child, call_count }) => ({ parent, child, callCount: Number(call_count) }));
  return withoutErrors(sumLinks(links));
}
