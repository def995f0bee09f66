import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer as createTcpServer } from 'node:net';
import { pipeline } from 'node:stream';
import { createServer } from 'node:tls';
import { afterAll, afterEach, beforeAll, describe, expect, test } from '@jest/globals';
import { addDays, parseDay, spanFieldsFor, windowOfDays } from '@jsd/core';
import { Secrets, SettingsReader, silentLog } from '@jsd/kit';
import {
  CLICKHOUSE_PASSWORD,
  inBatches,
  runBin,
  SeededDay,
  sharedClickHouse,
  startClickHouse,
  startHttpProxy,
  startTcpProxy,
  tlsFixture,
} from '@jsd/testkit';
import { jaegerClickHouse } from '../src/index.ts';
import { createDatabase, urlOf } from './database.ts';

const day = new SeededDay({ day: parseDay('yesterday'), spans: 600, midnight: false });
const { signal } = new AbortController();
const as = (user) => ({ CLICKHOUSE_USER: user, CLICKHOUSE_PASSWORD });
const withoutErrors = (links) => links.map((link) => ({ ...link, errorCount: 0 }));

let server;
let shop;
const cleanUps = [];

beforeAll(async () => {
  server = await sharedClickHouse();
  shop = await createDatabase(server);
  await shop.load(day.spans());
});
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});
afterAll(() => shop?.close());

function closed(thing) {
  cleanUps.push(() => thing.close());
  return thing;
}

async function databaseOf(spans, layout?) {
  const database = closed(await createDatabase(server, layout));
  await database.load(spans);
  return database;
}

async function open(env = {}, options = {}) {
  const settings = new SettingsReader({ ...shop.env, ...env }, new Secrets());
  const config = jaegerClickHouse.configure(settings);
  settings.finish(silentLog);
  const context = { peerTags: ['peer.service'], marginUs: 0, timeoutMs: 60_000, retries: 0 };
  return closed(
    await jaegerClickHouse.open(config, { ...context, ...options, log: silentLog, signal }),
  );
}

async function read(env = {}, { readers = 1, ...options } = {}) {
  const { source } = await open(env, options);
  const plan = await source.plan(day.window, readers, signal);
  const batches = [];
  for (const shard of plan.shards) {
    for await (const batch of source.read(shard, day.window, signal)) batches.push(batch);
  }
  const traces = batches.flatMap((batch) => batch.traces);
  const skipped = batches.flatMap((batch) => batch.skipped.examples);
  return { ...plan, traces, skipped, spans: traces.flat() };
}

async function write(env, links, { date = day.day, replace = false } = {}) {
  const graph = { links: () => links };
  const result = { day: date, window: windowOfDays(date), graph };
  return (await open(env)).links.write(result, { replace });
}

const jsd = (args, env = {}) =>
  runBin('jsd-clickhouse', args, { SPARK_MASTER: 'local', ...shop.env, ...env });

describe('a wrong setting gets its own message', () => {
  test.each([
    [
      'database',
      { CLICKHOUSE_DATABASE: 'nope' },
      /no database "nope".*CLICKHOUSE_DATABASE.*There are spans in/,
    ],
    ['table', { CLICKHOUSE_SPANS_TABLE: 'nope' }, /no table "nope".*CLICKHOUSE_SPANS_TABLE/],
    ['kind of table', { CLICKHOUSE_SPANS_TABLE: 'dependencies' }, /not a table of spans/],
    ['user', as('nobody'), /Authentication failed.*CLICKHOUSE_USER and CLICKHOUSE_PASSWORD/],
    ['memory limit', as('cramped'), /memory limit was reached. Raise max_memory_usage for cramped/],
  ])('%s', async (_, env, message) => {
    await expect(read(env)).rejects.toThrow(message);
  });

  test('password, which is not shown', async () => {
    const env = { ...as('reader'), CLICKHOUSE_PASSWORD: 'hunter22' };
    const { code, stderr, stdout } = await jsd([day.day], env);
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).toContain('Check CLICKHOUSE_USER and CLICKHOUSE_PASSWORD');
    expect(stderr).not.toMatch(/hunter22|trying again/);
  });

  test.each([
    ['no table for links', { CLICKHOUSE_DEPENDENCIES_TABLE: 'nope' }, /make it: CREATE TABLE/],
    [
      'a table of something else',
      { CLICKHOUSE_DEPENDENCIES_TABLE: 'spans' },
      /not a table of links/,
    ],
    ['a read-only account', as('reader'), /reader is read-only/],
  ])('%s, in a write and in a check', async (_, env, message) => {
    await expect(write(env, day.links())).rejects.toThrow(message);
    expect(await (await open(env)).check(day.window, signal)).toContainEqual({
      topic: 'write',
      status: 'fail',
      detail: expect.stringMatching(message),
    });
  });

  test('the native port, each right that is missing, and a row policy', async () => {
    const options = { account: undefined };
    const own = await startClickHouse(options);
    cleanUps.push(() => own.stop());
    const { env, name, load, stored } = await createDatabase(own);
    await load(day.spans());
    const native = { CLICKHOUSE_URL: urlOf({ ...own, port: own.sparePort }) };
    await expect(open(native)).rejects.toThrow(/That is the native port/);

    options.account = {
      grants: {
        query: [`GRANT SHOW ON ${name}.*`, `GRANT SELECT, INSERT ON ${name}.dependencies`],
      },
    };
    await own.restart();
    await expect(read(env)).rejects.toThrow(/grant SELECT.* ON \S+spans.*Grant default that right/);
    await expect(write(env, day.links())).rejects.toThrow(/ALTER UPDATE.*Grant default that right/);
    const findings = await (await open(env)).check(day.window, signal);
    expect(findings.at(-1).detail).toContain('needs: GRANT SELECT, INSERT, ALTER UPDATE');

    options.account = {
      grants: {
        query: [
          `GRANT SELECT ON ${name}.spans`,
          `GRANT SELECT, INSERT, ALTER UPDATE ON ${name}.dependencies`,
        ],
      },
    };
    await own.restart();
    expect((await jsd([day.day], env)).errors).toEqual([]);
    expect(await stored(day.window)).toEqual(withoutErrors(day.links()));

    options.account = { databases: { [name]: { spans: { filter: "service_name != 'pricing'" } } } };
    await own.restart();
    expect((await jsd([day.day], env)).stderr).toMatch(/A row policy.*may have missed spans/s);
    expect(await stored(day.window)).toEqual(withoutErrors(day.links()));
    expect((await read({ ...env, ...as('reader') })).doubts).toEqual([
      expect.stringContaining('A row policy'),
    ]);
  });
});

test('TLS checks the server, and presents a client certificate', async () => {
  const [ca, cert, key] = ['ca.pem', 'server.pem', 'server-key.pem'].map((name) =>
    readFileSync(tlsFixture(name)),
  );
  const front = createServer({ ca, cert, key, requestCert: true }, (socket) =>
    pipeline(socket, connect(server), socket, () => {}),
  );
  await once(closed(front).listen(0, server.host), 'listening');
  const env = {
    CLICKHOUSE_URL: `https://${server.host}:${front.address().port}`,
    CLICKHOUSE_TLS_SERVER_NAME: 'localhost',
    CLICKHOUSE_TLS_CERT: tlsFixture('client.pem'),
    CLICKHOUSE_TLS_KEY: tlsFixture('client-key.pem'),
  };
  await expect(open(env)).rejects.toThrow('CLICKHOUSE_TLS_CA');
  const { spans } = await read({ ...env, CLICKHOUSE_TLS_CA: tlsFixture('ca.pem') });
  expect(spans).toHaveLength(day.spanCount);
});

describe('a long reply', () => {
  const large = new SeededDay({ day: day.day, spans: 45_000, midnight: false, ids: 'timed' });
  let database;

  beforeAll(async () => {
    database = await createDatabase(server);
    await database.load([...large.spans()].map((it) => ({ ...it, attributes: {}, resource: {} })));
  });
  afterAll(() => database?.close());

  test('that ends in an error, after status 200 and many traces, is not taken for whole', async () => {
    const { source } = await open({ ...database.env, ...as('rationed') });
    const [shard] = (await source.plan(day.window, 1, signal)).shards;
    let traces = 0;
    const drain = async () => {
      for await (const batch of source.read(shard, day.window, signal))
        traces += batch.traces.length;
    };
    await expect(drain()).rejects.toThrow(
      /Limit for result exceeded.*profile or quota of rationed/,
    );
    expect(traces).toBeGreaterThan(1000);
  });

  test('that the server ends early with no error is not taken for whole', async () => {
    await expect(read({ ...database.env, ...as('cut') })).rejects.toThrow(/before its last row/);
  });

  test('that is cut goes on where it was, and gives each trace once', async () => {
    const proxy = closed(await startTcpProxy(server));
    proxy.inject({ fault: 'cut-reply', match: /RowBinary/, times: 1 });
    const env = { ...database.env, CLICKHOUSE_URL: urlOf(proxy) };
    const { spans } = await read(env, { retries: 1 });
    expect(proxy.faultsMet).toBe(1);
    expect(new Set(spans.map(({ id }) => id)).size).toBe(large.spanCount);
    expect(spans).toHaveLength(large.spanCount);
  });

  test('is sampled by whole traces, evenly over the day, and the same for any number of readers', async () => {
    const sizes = new Map([...large.traces()].map((it) => [it.traceId, it.spans.length]));
    const [one, three] = [
      await read(database.env, { sample: 0.1 }),
      await read(database.env, { sample: 0.1, readers: 3 }),
    ];
    const idsOf = ({ traces }) => traces.map(([{ traceId }]) => traceId).sort();
    expect(three.shards).toHaveLength(3);
    expect(idsOf(three)).toEqual(idsOf(one));
    expect(one.share).toBeCloseTo(0.1, 8);
    const inOrder = [...sizes.keys()].sort();
    const chosen = new Set(idsOf(one));
    for (const quarter of inBatches(inOrder, Math.ceil(inOrder.length / 4))) {
      expect(quarter.filter((id) => chosen.has(id)).length / quarter.length).toBeCloseTo(0.1, 1);
    }
    expect(one.traces.filter((it) => it.length !== sizes.get(it[0].traceId))).toEqual([]);
  });
});

describe('spans that a query would leave out', () => {
  const distributed = async (cluster) => {
    const database = await databaseOf(day.spans());
    await database.run(
      `CREATE TABLE $db.everywhere AS $db.spans ENGINE = Distributed(${cluster}, $db, spans, rand())`,
    );
    return { ...database, all: { ...database.env, CLICKHOUSE_SPANS_TABLE: 'everywhere' } };
  };

  test("by the account's profile are read in spite of it, fail the read, or raise a doubt", async () => {
    const { spans, doubts } = await read(as('capped'));
    expect([spans.length, doubts]).toEqual([day.spanCount, []]);
    await expect(read(as('lenient'))).rejects.toThrow(/GROUP BY exceeded.*quota of lenient/);
    expect((await read(as('filtered'))).doubts).toEqual([
      expect.stringContaining('additional_table_filters'),
    ]);
  });

  test('on a replica that is cut off from the others raise a doubt', async () => {
    const { env, run } = await databaseOf(day.spans());
    // The server has no Keeper, so it can only attach such a table, and cannot make one.
    await run('DETACH TABLE $db.spans SYNC');
    await run('ATTACH TABLE $db.spans AS REPLICATED');
    const { spans, doubts } = await read(env);
    expect(spans).toHaveLength(day.spanCount);
    expect(doubts).toEqual([expect.stringContaining('lost its Keeper')]);
  });

  test('are none behind a Distributed table whose shards are up', async () => {
    const { all, env } = await distributed('whole');
    for (const { spans, doubts } of [await read(all), await read(env)]) {
      expect([spans.length, doubts]).toEqual([day.spanCount, []]);
    }
  });

  test('on a shard that is down fail the read, or else raise a doubt', async () => {
    const { all, env, run } = await distributed('halved');
    const [host, port] = JSON.parse(
      await run(
        "SELECT host_name, port FROM system.clusters WHERE cluster = 'halved' AND shard_num = 2 FORMAT JSONCompactEachRow",
      ),
    );
    const hangsUp = closed(createTcpServer((socket) => socket.destroy()));
    await once(hangsUp.listen(port, host), 'listening');
    await expect(read({ ...all, ...as('skipping') })).rejects.toThrow(/A shard has no replica/);
    expect((await read({ ...all, ...as('locked') })).doubts).toContainEqual(
      expect.stringContaining('skip_unavailable_shards=1'),
    );
    expect((await read(env)).doubts).toEqual([expect.stringContaining('one of 2 shards')]);
  });

  test('in the queue of a Distributed table raise a doubt', async () => {
    const { all, run } = await distributed('whole');
    await run('SYSTEM STOP DISTRIBUTED SENDS $db.everywhere');
    await run(
      'INSERT INTO $db.everywhere SELECT * FROM $db.spans SETTINGS prefer_localhost_replica = 0',
    );
    expect((await read(all)).doubts).toEqual([expect.stringContaining('could not send')]);
  });

  test('since the plan was made raise a doubt as the read ends', async () => {
    const { env, run } = await databaseOf(day.spans());
    const { source } = await open(env);
    const { shards, doubts } = await source.plan(day.window, 1, signal);
    await run(`ALTER TABLE $db.spans DETACH PARTITION '${day.day}'`);
    const late = [];
    for await (const { doubt } of source.read(shards[0], day.window, signal)) late.push(doubt);
    expect([doubts, late.at(-1)]).toEqual([[], expect.stringContaining('detached')]);
  });

  test('by expiry or detachment raise doubts, which check shows and which keep the links', async () => {
    const { env, run, stored } = await databaseOf(day.spans());
    await write(env, day.links());
    await run('ALTER TABLE $db.spans MODIFY TTL start_time + INTERVAL 3 DAY DELETE');
    expect((await read(env)).doubts).toEqual([]);

    await run(`ALTER TABLE $db.spans DETACH PARTITION '${addDays(day.day, -1)}'`);
    const { stderr } = await jsd([day.day], env);
    expect(stderr).toMatch(/detached or broken part.*may have missed spans/s);
    expect(await stored(day.window)).toEqual(withoutErrors(day.links()));

    await run('ALTER TABLE $db.spans MODIFY TTL start_time + INTERVAL 86000 SECOND DELETE');
    expect((await jsd(['check', day.day], env)).stdout).toMatch(/warn.*The TTL of/);
  });
});

describe('odd rows', () => {
  const [root] = day.spans();
  const child = { ...root, id: '00000000000000c1', parentId: root.id };

  test('with ids that are none are skipped, and named', async () => {
    const { env } = await databaseOf([
      root,
      { ...root, traceId: '' },
      { ...child, parentId: 'abc' },
    ]);
    const { spans, skipped } = await read(env);
    expect(spans.map(({ id }) => id)).toEqual([root.id]);
    expect(skipped.sort()).toEqual([
      'the trace id "" is not 32 lower-case hex digits',
      `trace ${root.traceId} has a span whose id or parent id is not 16 hex digits`,
    ]);
  });

  test("in an older exporter's spellings, or with bytes that are not text, keep their meaning", async () => {
    const { env, run } = await databaseOf([], 'the exporter with maps');
    await run(String.raw`INSERT INTO $db.otel_traces
      (TraceId, SpanId, Timestamp, ServiceName, SpanName, SpanKind, StatusCode, SpanAttributes)
      VALUES ('${root.traceId}', '${root.id}', ${root.startUs / 1e6}, 'café\xFF', 'GET /ü',
        'SPAN_KIND_CLIENT', 'STATUS_CODE_ERROR', {'peer.service': 'a\0b'})`);
    const { spans } = await read(env, { fields: spanFieldsFor({ detail: true }) });
    expect(spans).toMatchObject([
      { service: 'café\uFFFD', operation: 'GET /ü', kind: 'client', error: true, peer: 'a\0b' },
    ]);
  });

  test('in tables with odd names are read and written', async () => {
    const { env, run } = await databaseOf(day.spans());
    await run("RENAME TABLE $db.spans TO $db.`a\\`b.c'; --`, $db.dependencies TO $db.`{x:y} \\\\`");
    const names = {
      CLICKHOUSE_SPANS_TABLE: "a`b.c'; --",
      CLICKHOUSE_DEPENDENCIES_TABLE: '{x:y} \\',
    };
    expect((await read({ ...env, ...names })).spans).toHaveLength(day.spanCount);
    await write({ ...env, ...names }, day.links());
    const { links } = await open({ ...env, ...names });
    expect(await links.read(day.window, signal)).toEqual(withoutErrors(day.links()));
  });
});

describe('the links of a day', () => {
  const link = (callCount, parent = 'a') => ({ parent, child: 'b', callCount, errorCount: 0 });

  test('show once after runs that write at the same time, and take no more rows later', async () => {
    const { env, run, stored } = await databaseOf([]);
    const atOnce = () => Promise.all([10, 11, 12, 13].map((calls) => write(env, [link(calls)])));
    await atOnce();
    const rows = await run('SELECT count() FROM $db.dependencies');
    expect([10, 11, 12, 13].map((calls) => [link(calls)])).toContainEqual(await stored(day.window));
    await atOnce();
    expect([10, 11, 12, 13].map((calls) => [link(calls)])).toContainEqual(await stored(day.window));
    expect(await run('SELECT count() FROM $db.dependencies')).toBe(rows);
  });

  test('are the old or the new after a write that ends at any step, and show once after the next', async () => {
    const { env, stored } = await databaseOf([]);
    const proxy = closed(await startHttpProxy(server));
    const steps = [
      ['lose-reply', /^INSERT/m, []],
      ['reset', /^ALTER/m, []],
      ['lose-reply', /^ALTER/m, [link(2)]],
      ['reset', /^ALTER/m, [link(2)]],
    ];
    for (const [calls, [fault, match, left]] of steps.entries()) {
      proxy.inject({ fault, match });
      const writing = write({ ...env, CLICKHOUSE_URL: proxy.url }, [link(calls)]);
      await expect(writing).rejects.toThrow(/^Writing to/);
      expect(await stored(day.window)).toEqual(left);
    }
    await write(env, [link(9)]);
    expect(await stored(day.window)).toEqual([link(9)]);
  });

  test('leave the next day alone where one local day holds two midnights of UTC', async () => {
    const { env, run, stored } = await databaseOf([]);
    await run(`CREATE OR REPLACE TABLE $db.dependencies
      (timestamp DateTime64(9, 'Atlantic/Azores'), dependencies_json String)
      ENGINE = MergeTree PARTITION BY toDate(timestamp) ORDER BY timestamp`);
    await write(env, [link(1)], { date: '2026-10-25' });
    await write(env, [link(2)], { date: '2026-10-26' });
    await write(env, [link(3)], { date: '2026-10-25', replace: true });
    expect(await run('SELECT uniqExact(_partition_id) FROM $db.dependencies')).toBe('1\n');
    expect(await stored(windowOfDays('2026-10-25'))).toEqual([link(3)]);
    expect(await stored(windowOfDays('2026-10-26'))).toEqual([link(2)]);
  });

  test('may be 10,000, with any text in their names', async () => {
    const { env, stored } = await databaseOf([]);
    const names = Array.from({ length: 10_000 }, (_, at) => `${at + 10_000} '\\' "{a:b}" é\n\0`);
    const links = names.map((name) => link(1, name));
    await write(env, links);
    expect(await stored(day.window)).toEqual(links);
  });

  test("stand beside another writer's, with a warning, until they are to replace them", async () => {
    const { env, run, stored } = await databaseOf([]);
    const json = JSON.stringify([link(5)]);
    await run(`INSERT INTO $db.dependencies VALUES (${day.window.fromUs / 1e6}, '${json}')`);
    expect((await write(env, [link(1)])).warnings).toEqual([expect.stringContaining('--replace')]);
    expect(await stored(day.window)).toEqual([link(6)]);
    expect((await write(env, [link(1)], { replace: true })).warnings).toEqual([]);
    expect(await stored(day.window)).toEqual([link(1)]);
  });
});
