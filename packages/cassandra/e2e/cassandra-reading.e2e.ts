import { afterAll, beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { windowOfDays } from '@jsd/core';
import {
  type Cassandra,
  freePort,
  type JaegerKeyspace,
  jaegerKeyspace,
  sharedCassandra,
} from '@jsd/testkit';
import {
  DAY,
  failedChecks,
  failure,
  graph,
  jsd,
  span,
  spanId,
  traceId,
  warningsOf,
} from './fixtures.ts';

let server: Cassandra;
let keyspace: JaegerKeyspace;
beforeAll(async () => {
  server = await sharedCassandra();
  keyspace = await jaegerKeyspace(server);
});
afterAll(() => keyspace?.close());

const call = (parent, child, callCount = 1) => ({ parent, child, callCount, errorCount: 0 });
const webCallsCart = [span(1, 1, 'web'), span(1, 2, 'cart', { parentId: spanId(1) })];

describe('spans', () => {
  beforeEach(() => keyspace.dropSpans());

  test('a trace that fills many pages is linked whole', async () => {
    // Rows come in the order of their ids, so each parent is pages away from its child.
    const half = 2000;
    const ids = Array.from({ length: half }, (_, index) => index + 1);
    await keyspace.load([
      ...ids.map((id) => span(1, id, 'cart', { parentId: spanId(id + half) })),
      ...ids.map((id) => span(1, id + half, 'web')),
    ]);
    expect(await graph(keyspace.env)).toEqual([call('web', 'cart', half)]);
  });

  test('a table that Cassandra knows to be large is cut into more shards', async () => {
    await keyspace.load(webCallsCart);
    const estimate = `keyspace_name = '${keyspace.name}' AND table_name = 'traces' AND range_start = 'a' AND range_end = 'b'`;
    await keyspace.client.execute(
      `UPDATE system.size_estimates SET partitions_count = 200, mean_partition_size = ${2 ** 28} WHERE ${estimate}`,
    );
    const { summary } = await jsd(['graph', '--date', DAY], keyspace.env);
    await keyspace.client.execute(`DELETE FROM system.size_estimates WHERE ${estimate}`);
    expect(summary).toMatchObject({ calls: 1 });
    expect(summary?.shards).toBeGreaterThanOrEqual(200);
  });

  test('the two rows of a shared span give one call', async () => {
    await keyspace.load([
      span(1, 1, 'web', { kind: 'client' }),
      span(1, 1, 'cart', { kind: 'server' }),
    ]);
    expect(await graph(keyspace.env)).toEqual([call('web', 'cart')]);
  });

  test('explain follows a reference to another trace when asked to', async () => {
    const link = { traceId: traceId(1), spanId: spanId(1) };
    await keyspace.load([span(1, 1, 'web'), span(2, 2, 'mailer', { link })]);
    const explain = async (env) =>
      (await jsd(['explain', '2'], { ...keyspace.env, ...env })).stdout;
    expect(await explain({})).toMatch(/0 calls.*JSD_SPAN_LINKS=true/s);
    expect(await explain({ JSD_SPAN_LINKS: 'true' })).toMatch(/1 call.*web.*mailer/s);
  });

  test('an unusable row is named, and fails the run if there are too many', async () => {
    await keyspace.load(webCallsCart);
    await keyspace.client.execute(
      `INSERT INTO ${keyspace.name}.traces (trace_id, span_id, span_hash) VALUES (0x${traceId(1)}, 3, 0)`,
    );
    const reason = `trace ${traceId(1)}: span ${spanId(3)} has no valid start_time`;
    expect(await failure(keyspace.env)).toContain(reason);
    expect(await keyspace.stored(windowOfDays(DAY))).toEqual([]);
    expect(await graph({ ...keyspace.env, JSD_MAX_SKIPPED: '50%' })).toEqual([call('web', 'cart')]);
  });

  test('check names spans with no parents, and a day that has expired', async () => {
    await keyspace.load([span(1, 1, 'web'), span(2, 1, 'cart')]);
    expect(await failedChecks(keyspace.env)).toEqual([
      expect.stringMatching(/^parents: None of the 2 spans has a parent.*propagate trace context/),
    ]);
    expect(await failedChecks(keyspace.env, '2026-03-01')).toEqual([
      expect.stringMatching(/^spans: .*no spans for 2026-03-01.*from 2026-03-10.*Spans expire/),
    ]);
  });
});

describe('settings', () => {
  beforeAll(async () => {
    await keyspace.dropSpans();
    await keyspace.load(webCallsCart);
  });

  test('a dead contact point, names in another case and a needless login do no harm', async () => {
    const env = {
      CASSANDRA_CONTACT_POINTS: `127.0.0.1:${await freePort()}, localhost:${server.port}`,
      CASSANDRA_KEYSPACE: keyspace.name.toUpperCase(),
      CASSANDRA_LOCAL_DC: server.datacenter.toUpperCase(),
      CASSANDRA_USERNAME: 'user',
      CASSANDRA_PASSWORD: 'not-asked-for',
    };
    expect(await graph(env)).toEqual([call('web', 'cart')]);
  });

  test('with no node to reach, each address is named', async () => {
    const address = `127.0.0.1:${await freePort()}`;
    const { code, logs } = await jsd([DAY], {
      CASSANDRA_CONTACT_POINTS: address,
      JSD_RETRIES: '1',
    });
    const what = `Connecting to Cassandra at ${address} failed`;
    const cause = `No node answered (${address}: connect ECONNREFUSED ${address}).`;
    expect(code).toBe(1);
    expect(logs.map(({ msg }) => msg)).toEqual([
      `${what}; trying again (1 of 1): ${cause}`,
      expect.stringContaining(`${what}. ${cause} Check CASSANDRA_CONTACT_POINTS`),
    ]);
  });

  test('a wrong data centre gets the right ones', async () => {
    expect(await failure({ ...keyspace.env, CASSANDRA_LOCAL_DC: 'dc9' }, 2)).toBe(
      'Cassandra has no data centre "dc9". Unset CASSANDRA_LOCAL_DC, or set it to datacenter1.',
    );
  });

  test('a wrong keyspace gets those that have spans, from a run and from check', async () => {
    const listed = `Set CASSANDRA_KEYSPACE to one that has the traces table: .*${keyspace.name}`;
    expect(await failure({ ...keyspace.env, CASSANDRA_KEYSPACE: 'missing' })).toMatch(
      new RegExp(`^Cassandra has no keyspace "missing". ${listed}`),
    );
    expect(await failedChecks({ ...keyspace.env, CASSANDRA_KEYSPACE: 'system' })).toEqual([
      expect.stringMatching(new RegExp(`"system" has no traces table of Jaeger. ${listed}`)),
    ]);
  });

  test('more replicas than nodes fail a level that is set, and are named otherwise', async () => {
    const replicas = (count) =>
      keyspace.client.execute(
        `ALTER KEYSPACE ${keyspace.name} WITH replication = {'class': 'NetworkTopologyStrategy', '${server.datacenter}': ${count}}`,
      );
    await replicas(3);
    const at = (level) => ({ ...keyspace.env, JSD_CASSANDRA_CONSISTENCY: level });
    expect(await failure(at('LOCAL_QUORUM'))).toMatch(
      /LOCAL_QUORUM.*lower JSD_CASSANDRA_CONSISTENCY/i,
    );
    expect(await warningsOf([DAY], keyspace.env)).toContainEqual(
      expect.stringMatching(/3 replicas on 1 node.*JSD_CASSANDRA_CONSISTENCY=LOCAL_ONE/),
    );
    expect(await warningsOf([DAY], at('LOCAL_ONE'))).toEqual([]);
    await replicas(1);
  });

  test('without a table for the links, a run fails but a graph is drawn', async () => {
    await keyspace.client.execute(`DROP TABLE ${keyspace.name}.dependencies_v2`);
    expect(await failure(keyspace.env)).toContain('no dependencies_v2 or dependencies table');
    expect(await graph(keyspace.env)).toEqual([call('web', 'cart')]);
  });
});
