import type { TimeWindow } from '@jsd/core';
import {
  type Cassandra,
  createSchema,
  inBatches,
  type SeededSpan,
  toZipkin,
  uniqueName,
  zipkinCodec,
} from '@jsd/testkit';
import type { Client } from 'cassandra-driver';
import { decodeThriftLinks } from '../src/zipkin/thrift-links.ts';

const SPANS_PER_JVM = 20_000;
const ROWS_IN_BATCH = 25;

export const toThrift = (spans: readonly unknown[]) =>
  zipkinCodec(spans.map((span) => ['span-to-thrift', JSON.stringify(span)]));

/** The two tables of the legacy schema that hold spans and links. No current Zipkin can create them. */
export function createLegacySchema(
  client: Client,
  name: string,
  replicas?: Cassandra['replicas'],
): Promise<void> {
  const statements = [
    `CREATE KEYSPACE ${name} WITH replication = {'class': 'SimpleStrategy', 'replication_factor': 1}`,
    `CREATE TABLE ${name}.traces (trace_id bigint, ts timestamp, span_name text, span blob, PRIMARY KEY (trace_id, ts, span_name))`,
    `CREATE TABLE ${name}.dependencies (day timestamp PRIMARY KEY, dependencies blob)`,
  ];
  return createSchema(client, statements, replicas);
}

export async function insertBlobs(
  client: Client,
  name: string,
  spans: readonly { traceId: string; id?: string; startUs?: number }[],
  blobs: readonly Buffer[],
): Promise<void> {
  const query = `INSERT INTO ${name}.traces (trace_id, ts, span_name, span) VALUES (?, ?, ?, ?)`;
  const rows = spans.map(({ traceId, id = '', startUs }, index) => ({
    query,
    params: [
      Buffer.from(traceId.slice(-16), 'hex'),
      new Date(startUs ? startUs / 1000 : index),
      id,
      blobs[index],
    ],
  }));
  const batches = inBatches(rows, ROWS_IN_BATCH);
  const insert = async () => {
    for (const batch of batches) await client.batch(batch, { prepare: true, logged: false });
  };
  await Promise.all(Array.from({ length: 8 }, insert));
}

/** Zipkin's own encoder makes the blobs. */
export async function insertLegacySpans(
  client: Client,
  name: string,
  spans: Iterable<SeededSpan>,
): Promise<void> {
  for (const batch of inBatches(spans, SPANS_PER_JVM)) {
    await insertBlobs(client, name, batch, await toThrift(batch.map(toZipkin)));
  }
}

export async function legacyKeyspace(server: Cassandra) {
  const client = await server.connect();
  const name = uniqueName('legacy');
  await createLegacySchema(client, name, server.replicas);

  async function blobOf({ fromUs }: TimeWindow): Promise<Buffer | undefined> {
    const { rows } = await client.execute(
      `SELECT dependencies FROM ${name}.dependencies WHERE day = ${fromUs / 1000}`,
    );
    return rows[0]?.dependencies;
  }

  return {
    name,
    client,
    blobOf,
    env: {
      STORAGE_TYPE: 'cassandra',
      CASSANDRA_CONTACT_POINTS: server.contactPoint,
      CASSANDRA_KEYSPACE: name,
    },
    load: (spans: readonly SeededSpan[]) => insertLegacySpans(client, name, spans),
    async dropSpans() {
      await client.execute(`TRUNCATE ${name}.traces`);
    },
    async stored(window: TimeWindow) {
      const blob = await blobOf(window);
      return blob ? decodeThriftLinks(blob) : [];
    },
    async close() {
      await client.execute(`DROP KEYSPACE ${name}`);
      await client.shutdown();
    },
  };
}
