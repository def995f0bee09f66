import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { DAY_US, Graph, HOUR_US, type Store, Tally, windowOfDays } from '@jsd/core';
import { Secrets, SettingsReader, silentLog } from '@jsd/kit';
import { zipkinMysql } from '@jsd/mysql';
import {
  createZipkinDatabase,
  type Env,
  type FaultProxy,
  freePort,
  loadZipkinRows,
  printedLinks,
  runBin,
  SeededDay,
  type SeededSpan,
  sharedMariaDb,
  startTcpProxy,
  uniqueName,
  waitFor,
  type ZipkinDatabase,
} from '@jsd/testkit';
import { SpanQueries, splitIds } from '../src/queries.ts';

const day = '2026-03-10';
const window = windowOfDays(day);
const { signal } = new AbortController();
const replace = { replace: false };

let database: ZipkinDatabase;
let proxy: FaultProxy;

beforeAll(async () => {
  proxy = await startTcpProxy(await sharedMariaDb());
}, 600_000);
afterAll(() => proxy?.close());
beforeEach(async () => {
  proxy.inject();
  database = await createZipkinDatabase();
});
afterEach(() => database.close());

const sql = async (text: string) =>
  (await database.connection.query(text))[0] as Record<string, unknown>[];

function open(env: Env = {}, options = {}): Promise<Store> {
  const settings = new SettingsReader(
    { ...database.env, MYSQL_TCP_PORT: String(proxy.port), ...env },
    new Secrets(),
  );
  const context = {
    peerTags: [],
    marginUs: HOUR_US,
    timeoutMs: 60_000,
    retries: 6,
    log: silentLog,
    signal,
  };
  return zipkinMysql.open(zipkinMysql.configure(settings), { ...context, ...options });
}

async function linksOf({ source }: Store, within = window, onBatch = async () => {}) {
  const tally = new Tally({ window: within, byDay: false });
  for (const shard of (await source.plan(within, 1, signal)).shards) {
    for await (const batch of source.read(shard, within, signal)) {
      tally.add(batch);
      await onBatch();
    }
  }
  return tally.whole().links();
}

function graphOf(pairs: string[], error = false) {
  const graph = new Graph();
  for (const [parent = '', child = ''] of pairs.map((pair) => pair.split('>'))) {
    graph.add({
      parent,
      child,
      error,
      atUs: window.fromUs,
      durationUs: undefined,
      peer: undefined,
    });
  }
  return { day, window, graph };
}

const link = (parent: string, child: string, callCount = 1, errorCount = 0) => ({
  parent,
  child,
  callCount,
  errorCount,
});

function server(id: number, service: string, fields: Partial<SeededSpan> = {}): SeededSpan {
  const hex = (number: number) => number.toString(16).padStart(16, '0');
  const parentId = id > 1 ? hex(id - 1) : undefined;
  const times = { startUs: window.fromUs + HOUR_US, durationUs: 1 };
  return {
    traceId: 'f'.repeat(32),
    id: hex(id),
    parentId,
    service,
    kind: 'server',
    name: '',
    error: false,
    link: undefined,
    remote: undefined,
    ...times,
    ...fields,
  };
}

describe('reading', () => {
  test("a trace counts whole on its root's day, however long it lasts, untimed spans included", async () => {
    await database.load([
      server(1, 'web'),
      server(2, 'cart'),
      server(3, 'pay', { startUs: window.toUs + 9 * HOUR_US, remote: 'cart' }),
    ]);
    await sql('UPDATE zipkin_spans SET start_ts = NULL WHERE id = 2');
    const store = await open();
    expect(await linksOf(store)).toEqual([link('cart', 'pay'), link('web', 'cart')]);
    expect(await linksOf(store, { fromUs: window.toUs, toUs: window.toUs + DAY_US })).toEqual([]);
  });

  test('a service that cuts the trace id to 64 bits stays in the trace, across midnight too', async () => {
    const traceId = 'f'.repeat(16).padStart(32, '0');
    await database.load([
      server(1, 'web', { startUs: window.toUs - 2 }),
      server(2, 'web', { startUs: window.toUs - 1, kind: 'client' }),
      server(2, 'cart', { startUs: window.toUs, traceId, parentId: undefined }),
      server(3, 'pay', { startUs: window.toUs + 1, traceId }),
    ]);
    const store = await open();
    expect(await linksOf(store)).toEqual([link('cart', 'pay'), link('web', 'cart')]);
    expect(await linksOf(store, { fromUs: window.toUs, toUs: window.toUs + DAY_US })).toEqual([]);
    expect((await store.source.find([traceId], window, signal)).traces.flat()).toHaveLength(3);
  });

  test('a sample takes its share of every hour when ids start with a time, and joins no other trace', async () => {
    const tracesInHour = 250;
    const spans = Array.from({ length: 24 * tracesInHour }, (_, index) => {
      const startUs = window.fromUs + Math.floor((index * HOUR_US) / tracesInHour);
      const traceId = `${Math.floor(startUs / 1e6).toString(16)}00000000`.padStart(32, '0');
      const callee = `hour ${Math.floor(index / tracesInHour)}`;
      return [server(1, 'web', { traceId, startUs }), server(2, callee, { traceId, startUs })];
    });
    await database.load(spans.flat());
    const store = await open({}, { sample: 0.2 });
    const counts = (await linksOf(store)).map(({ callCount }) => callCount);
    expect((await store.source.plan(window, 1, signal)).share).toBe(0.2);
    expect(counts).toHaveLength(24);
    // Four standard deviations, of an hour and of the day.
    expect(counts.filter((count) => Math.abs(count - 50) > 25)).toEqual([]);
    expect(Math.abs(counts.reduce((a, b) => a + b) - 1200)).toBeLessThan(125);

    async function lookupsFor(sample?: number) {
      const layout = { hasTraceIdHigh: true, annotationIndex: undefined };
      const count = async () =>
        Number((await sql("SHOW SESSION STATUS LIKE 'Handler_read_key'"))[0].Value);
      const before = await count();
      await sql(new SpanQueries(layout, { sample }).inWindow(window, splitIds(1)[0]));
      return (await count()) - before;
    }
    expect(await lookupsFor(0.2)).toBeLessThan(0.25 * (await lookupsFor()));
  });

  test('only the architecture rules read the tags that mark a database', async () => {
    const seeded = new SeededDay({ day, spans: 1000 });
    await loadZipkinRows(database.connection, [...seeded.spans()], { allTags: true });
    const env = { ...database.env, MYSQL_TCP_PORT: String(proxy.port) };
    const args = ['graph', '--date', day, '--format', 'json'];
    await runBin('jsd-mysql', args, env);
    expect(proxy.requests.join()).toMatch(/^(?!.*db\.system).*STRAIGHT_JOIN/s);

    const { stdout } = await runBin('jsd-mysql', [...args, '--rules', 'architecture'], env);
    expect(printedLinks(stdout)).toEqual(seeded.links({ schema: 'zipkin', rules: 'architecture' }));
    const kinds = Object.fromEntries(
      JSON.parse(stdout).nodes.map(({ name, kind }) => [name, kind]),
    );
    expect(kinds).toMatchObject({ postgres: 'database', kafka: 'queue', cart: 'service' });
  });

  test('a span with an impossible time is skipped and named', async () => {
    await database.load([server(1, 'web'), server(2, 'cart'), server(3, 'pay')]);
    await sql('UPDATE zipkin_spans SET start_ts = start_ts * 1000 WHERE id = 3');
    const { code, stderr } = await runBin('jsd-mysql', [day], database.env);
    expect(stderr).toContain('span 3 of trace ffffffffffffffff: its timestamp cannot be');
    expect([code, await database.stored(window)]).toEqual([1, []]);
  });

  test('a schema without trace_id_high and error_count works', async () => {
    await database.load([server(1, 'web'), server(2, 'cart', { error: true })]);
    await sql(`ALTER TABLE zipkin_spans DROP PRIMARY KEY, DROP trace_id_high, ADD PRIMARY KEY (trace_id, id);
      ALTER TABLE zipkin_annotations DROP INDEX trace_id_high, DROP trace_id_high;
      ALTER TABLE zipkin_dependencies DROP error_count`);
    const store = await open();
    expect(await linksOf(store)).toEqual([link('web', 'cart', 1, 1)]);
    expect((await store.source.find(['f'.repeat(32)], window, signal)).traces.flat()).toHaveLength(
      2,
    );
    const { warnings } = await store.links.write(graphOf(['web>cart'], true), replace);
    expect(warnings.join()).toContain('ADD error_count');
    expect(await store.links.read(window, signal)).toEqual([link('web', 'cart')]);
  });

  test('a read that is stalled and cut goes on where it was, and counts each call once', async () => {
    const seeded = new SeededDay({ day, spans: 6000 });
    await database.load([...seeded.spans()]);
    const store = await open({}, { timeoutMs: 3000 });
    const match = /STRAIGHT_JOIN/;
    proxy.inject({ fault: 'stall', match }, { fault: 'cut-reply', match, after: 1, times: 3 });
    expect(await linksOf(store)).toEqual(seeded.links({ schema: 'zipkin' }));
    const starts = proxy.requests.flatMap((request) => /BETWEEN (-?\d+)/.exec(request)?.[1] ?? []);
    expect(new Set(starts).size).toBeGreaterThanOrEqual(3);
  });

  test('a read that the server ends for taking too long goes on', async () => {
    const seeded = new SeededDay({ day, spans: 300 });
    await database.load([...seeded.spans()]);
    const [user, password] = [database.name.slice(-30), 'secret'];
    await sql(`CREATE USER ${user} IDENTIFIED BY '${password}'`);
    await sql(`GRANT SELECT ON ${database.name}.* TO ${user}`);
    const warnings = [];
    const log = { ...silentLog, warn: (message) => warnings.push(message) };
    const store = await open({ MYSQL_USER: user, MYSQL_PASS: password }, { log });
    await sql(`ALTER USER ${user} WITH MAX_STATEMENT_TIME 0.2`);
    await sql('LOCK TABLES zipkin_annotations WRITE');
    const read = linksOf(store);
    await waitFor('a statement to be ended', () => warnings.length > 0);
    await sql(`UNLOCK TABLES; ALTER USER ${user} WITH MAX_STATEMENT_TIME 0`);
    expect(await read).toEqual(seeded.links({ schema: 'zipkin' }));
    expect(warnings[0]).toContain('max_statement_time');
    await sql(`DROP USER ${user}`);
  });

  test('leaving a read early closes its connection', async () => {
    await database.load([...new SeededDay({ day, spans: 3000 }).spans()]);
    const store = await open();
    await expect(linksOf(store, window, () => Promise.reject(new Error('enough')))).rejects.toThrow(
      'enough',
    );
    await waitFor('the connection to close', () => proxy.openConnections === 0);
  });
});

describe('writing', () => {
  test('a write that fails part of the way leaves the old day whole', async () => {
    const store = await open({}, { retries: 0 });
    await store.links.write(graphOf(['web>cart']), replace);
    proxy.inject({ fault: 'reset', match: /COMMIT/ });
    await expect(store.links.write(graphOf(['web>pay']), replace)).rejects.toThrow(
      /Writing to .* failed/,
    );
    expect(await database.stored(window)).toEqual([link('web', 'cart')]);
  });

  test('a commit whose answer is lost is not counted twice', async () => {
    const store = await open();
    proxy.inject({ fault: 'lose-reply', match: /COMMIT/ });
    await store.links.write(graphOf(['web>cart']), replace);
    expect([proxy.faultsMet, await database.stored(window)]).toEqual([1, [link('web', 'cart')]]);
  });

  test('of two runs that have both emptied the day, one wins whole', async () => {
    const store = await open();
    const untilBoth = () => waitFor('the other run', () => proxy.faultsMet === 2);
    proxy.inject({ fault: untilBoth, match: /INSERT INTO/, times: 2 });
    const runs = ['a', 'b'].map((name) =>
      graphOf(Array.from({ length: 1200 }, (_, index) => `${name}>${index}`)),
    );
    await Promise.all(runs.map((run) => store.links.write(run, replace)));
    expect(runs.map(({ graph }) => graph.links())).toContainEqual(await database.stored(window));
  });

  test('names stay text, and those that the collation takes for one are added up', async () => {
    const odd = "x\\'); DROP TABLE zipkin_spans; --?";
    const store = await open();
    const { warnings } = await store.links.write(
      graphOf(['web>cafe', 'web>café', `web>${odd}`]),
      replace,
    );
    expect(await database.stored(window)).toEqual([link('web', 'cafe', 2), link('web', odd)]);
    expect(warnings.join()).toContain('3 links became 2 rows');
  });
});

describe('messages', () => {
  test.each<[string, () => Promise<Env>, RegExp]>([
    [
      'a wrong password',
      async () => ({ MYSQL_PASS: 'not-the-secret' }),
      /Access denied.*MYSQL_PASS/,
    ],
    [
      'a wrong database',
      async () => ({ MYSQL_DB: 'absent' }),
      /Unknown database 'absent'.*MYSQL_DB/,
    ],
    [
      'a database without the schema',
      async () => ({ MYSQL_DB: 'mysql' }),
      /zipkin_spans' doesn't exist.*MYSQL_DB/,
    ],
    [
      'a closed port',
      async () => ({ MYSQL_TCP_PORT: String(await freePort()) }),
      /ECONNREFUSED.*MYSQL_TCP_PORT/,
    ],
    [
      'a server without TLS',
      async () => ({ MYSQL_USE_SSL: 'true' }),
      /does not speak TLS.*MYSQL_USE_SSL/,
    ],
  ])('%s is named, with the setting to change', async (_, env, message) => {
    await expect(open(await env(), { retries: 0 })).rejects.toThrow(message);
  });

  test.each([
    ['an expired password', 'PASSWORD EXPIRE', /PASSWORD.*set MYSQL_PASS/],
    ['a locked account', 'ACCOUNT LOCK', /locked.*set MYSQL_USER/],
  ])('%s is named', async (_, state, message) => {
    const user = uniqueName('barred');
    await sql(`CREATE USER ${user} IDENTIFIED BY 'secret' ${state};
      GRANT SELECT ON ${database.name}.* TO ${user}`);
    await expect(open({ MYSQL_USER: user, MYSQL_PASS: 'secret' })).rejects.toThrow(message);
    await sql(`DROP USER ${user}`);
  });

  test('check names a missing right to write and a table without transactions', async () => {
    const user = uniqueName('reader');
    await sql(`GRANT SELECT ON ${database.name}.* TO ${user} IDENTIFIED BY 'reader-secret';
      ALTER TABLE zipkin_dependencies MODIFY parent VARCHAR(99), MODIFY child VARCHAR(99), ENGINE=MyISAM`);
    try {
      const store = await open({ MYSQL_USER: user, MYSQL_PASS: 'reader-secret' });
      expect((await store.check(window, signal)).filter(({ status }) => status !== 'ok')).toEqual([
        { topic: 'schema', status: 'warn', detail: expect.stringContaining('ENGINE=InnoDB') },
        {
          topic: 'write',
          status: 'fail',
          detail: expect.stringMatching(/denied.*Grant MYSQL_USER/),
        },
      ]);
    } finally {
      await sql(`DROP USER ${user}`);
    }
  });
});
