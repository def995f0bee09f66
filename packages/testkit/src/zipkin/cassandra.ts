import { dayOf } from '@jsd/core';
import type { Client } from 'cassandra-driver';
import { long, values } from '../cassandra/cells.ts';
import { createSchema } from '../cassandra/create-schema.ts';
import { insertByTrace } from '../cassandra/insert-by-trace.ts';
import { toZipkin } from '../day/formats.ts';
import type { SeededSpan } from '../day/seeded-trace.ts';
import { uniqueName } from '../names.ts';
import { type Cassandra, sharedCassandra } from '../servers/cassandra.ts';
import type { StoreUnderTest } from '../store-under-test.ts';
import { zipkinSchema } from './jar.ts';

const PORT_8080 = Buffer.of(0, 0, 0x1f, 0x90);

export interface ZipkinKeyspace extends StoreUnderTest {
  readonly name: string;
  readonly client: Client;
  readonly env: Readonly<Record<string, string>>;
}

/** Zipkin's own `cassandra3` schema, changed as the server changes it for Cassandra 4 and later. */
export async function createZipkinSchema(
  client: Client,
  keyspace: string,
  replicas?: Cassandra['replicas'],
): Promise<void> {
  const statements = (await zipkinSchema('zipkin2-schema.cql')).map((statement) =>
    statement.replace(/ zipkin2\b/, ` ${keyspace}`).replace(/AND \w*read_repair_chance = 0/g, ''),
  );
  await createSchema(client, statements, replicas);
}

/** A new keyspace with that schema, which `close` drops. */
export async function createZipkinKeyspace(cassandra?: Cassandra): Promise<ZipkinKeyspace> {
  const server = cassandra ?? (await sharedCassandra());
  const client = await server.connect();
  const name = uniqueName('zipkin');
  await createZipkinSchema(client, name, server.replicas);
  return {
    name,
    client,
    env: {
      STORAGE_TYPE: 'cassandra3',
      CASSANDRA_CONTACT_POINTS: server.contactPoint,
      CASSANDRA_KEYSPACE: name,
    },
    load: (spans) => insertZipkinSpans(client, name, spans),
    async dropSpans() {
      await client.execute(`TRUNCATE ${name}.span`);
    },
    async stored({ fromUs }) {
      const cql = `SELECT * FROM ${name}.dependency WHERE day = '${dayOf(fromUs)}'`;
      const { rows } = await client.execute(cql, [], { fetchSize: 100_000 });
      return rows.map(({ parent, child, calls, errors }) => ({
        parent,
        child,
        callCount: Number(calls),
        errorCount: Number(errors),
      }));
    },
    async close() {
      await client.execute(`DROP KEYSPACE ${name}`);
      await client.shutdown();
    },
  };
}

/** Writes spans into `span` as a strict Zipkin server does, but many times faster. */
export async function insertZipkinSpans(
  client: Client,
  keyspace: string,
  spans: Iterable<SeededSpan>,
): Promise<void> {
  const query = `INSERT INTO ${keyspace}.span (trace_id, ts_uuid, id, parent_id, kind, span, ts, duration, l_ep, r_ep, tags)
    VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`;
  const { TimeUuid } = (await import('cassandra-driver')).default.types;
  return insertByTrace(client, query, spans, (seeded) => {
    const {
      traceId,
      id,
      parentId,
      kind,
      name,
      timestamp,
      duration,
      localEndpoint,
      remoteEndpoint,
      tags,
    } = toZipkin(seeded);
    const [local, remote] = [localEndpoint, remoteEndpoint].map(
      (each) => each && endpoint(each.serviceName),
    );
    return [
      traceId,
      TimeUuid.fromDate(new Date(timestamp / 1000)),
      id,
      parentId,
      kind,
      name,
      long(timestamp),
      long(duration),
      local,
      remote,
      textMap(tags),
    ];
  });
}

function endpoint(service: string): Buffer {
  return values([Buffer.from(service), Buffer.of(10, 0, 0, service.length), null, PORT_8080]);
}

function textMap(tags: Readonly<Record<string, string>>): Buffer {
  const entries = Object.entries(tags);
  const bytes = values(
    entries.flat().map((text) => Buffer.from(text)),
    4,
  );
  bytes.writeInt32BE(entries.length);
  return bytes;
}
