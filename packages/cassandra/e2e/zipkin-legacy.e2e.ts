import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import {
  decodeZipkinSpan,
  HOUR_US,
  sumLinks,
  type TimeWindow,
  windowOfDays,
  type ZipkinSpan,
} from '@jsd/core';
import {
  linksInMemory,
  messyTraces,
  runBin,
  type SeededSpan,
  sharedCassandra,
  toZipkin,
  uniqueName,
  zipkinCodec,
} from '@jsd/testkit';
import { storeContract } from '@jsd/testkit/contract';
import { decodeThriftLinks } from '../src/zipkin/thrift-links.ts';
import { decodeThriftSpan } from '../src/zipkin/thrift-span.ts';

const toThrift = (spans: readonly unknown[]) =>
  zipkinCodec(spans.map((span) => ['span-to-thrift', JSON.stringify(span)]));

/** The two tables of the legacy schema that hold spans and links. No current Zipkin can create them. */
async function createLegacyKeyspace() {
  const server = await sharedCassandra();
  const client = await server.connect();
  const name = uniqueName('legacy');
  await client.execute(
    `CREATE KEYSPACE ${name} WITH replication = {'class': 'SimpleStrategy', 'replication_factor': 1}`,
  );
  await client.execute(
    `CREATE TABLE ${name}.traces (trace_id bigint, ts timestamp, span_name text, span blob, PRIMARY KEY (trace_id, ts, span_name))`,
  );
  await client.execute(
    `CREATE TABLE ${name}.dependencies (day timestamp PRIMARY KEY, dependencies blob)`,
  );

  async function insert(spans: readonly { traceId: string }[], blobs: readonly Buffer[]) {
    const query = `INSERT INTO ${name}.traces (trace_id, ts, span_name, span) VALUES (?, ?, '', ?)`;
    const rows = spans.map(({ traceId }, index) => ({
      query,
      params: [Buffer.from(traceId.slice(-16), 'hex'), new Date(index), blobs[index]],
    }));
    while (rows.length > 0)
      await client.batch(rows.splice(0, 25), { prepare: true, logged: false });
  }

  async function blobOf({ fromUs }: TimeWindow): Promise<Buffer | undefined> {
    const { rows } = await client.execute(
      `SELECT dependencies FROM ${name}.dependencies WHERE day = ${fromUs / 1000}`,
    );
    return rows[0]?.dependencies;
  }

  return {
    name,
    client,
    insert,
    blobOf,
    env: {
      STORAGE_TYPE: 'cassandra',
      CASSANDRA_CONTACT_POINTS: server.contactPoint,
      CASSANDRA_KEYSPACE: name,
    },
    load: async (spans: readonly SeededSpan[]) =>
      insert(spans, await toThrift(spans.map(toZipkin))),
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

storeContract({
  name: 'Legacy Zipkin on Cassandra',
  bin: 'jsd-cassandra',
  schema: 'zipkin',
  create: createLegacyKeyspace,
});

describe("against Zipkin's own codec", () => {
  const day = '2026-03-10';
  const window = windowOfDays(day);
  const spans = messyTraces({ count: 200, fromUs: window.fromUs + HOUR_US, contradictions: true })
    .flat()
    .map((span) => JSON.parse(JSON.stringify(span).replaceAll('-mail"', '-почта 📬"')));
  let keyspace: Awaited<ReturnType<typeof createLegacyKeyspace>>;
  let blobs: Buffer[];
  let decodedByZipkin: { traceId: string }[][];

  beforeAll(async () => {
    keyspace = await createLegacyKeyspace();
    blobs = await toThrift(spans);
    const decoded = await zipkinCodec(blobs.map((blob) => ['spans-from-thrift', blob]));
    decodedByZipkin = decoded.map((json) => JSON.parse(String(json)));
  }, 600_000);
  afterAll(() => keyspace?.close());

  test('every span blob is decoded alike', () => {
    const essence = (span: ZipkinSpan) => ({ ...span, remote: span.remote?.serviceName });
    expect(blobs.flatMap(decodeThriftSpan).map(essence)).toEqual(
      decodedByZipkin.flat().map(decodeZipkinSpan).map(essence),
    );
  });

  test("a run skips a broken blob, and writes the very bytes that Zipkin's encoder would", async () => {
    await keyspace.insert(
      [...spans, { traceId: '00000000000000ab' }],
      [...blobs, (blobs[0] as Buffer).subarray(0, 20)],
    );
    const { code, stderr } = await runBin('jsd', [day], keyspace.env);
    expect({ code, stderr }).toEqual({
      code: 0,
      stderr: expect.stringContaining('ab: its blob is not valid Thrift'),
    });

    const all = decodedByZipkin.flat();
    const traceIds = [...new Set(all.map((span) => span.traceId))];
    const links = linksInMemory(traceIds.map((id) => all.filter((span) => span.traceId === id)));
    const midnight = Buffer.from((window.fromUs / 1000).toString(16).padStart(16, '0'), 'hex');
    const stored = (await keyspace.blobOf(window)) as Buffer;
    const [read, written] = await zipkinCodec([
      ['links-from-thrift', stored],
      ['links-to-thrift', Buffer.concat([midnight, Buffer.from(JSON.stringify(links))])],
    ]);
    expect(sumLinks(JSON.parse(String(read)))).toEqual(links);
    expect(stored.toString('hex')).toBe(written?.toString('hex'));
  });
});
