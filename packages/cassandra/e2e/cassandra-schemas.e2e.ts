import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { totalCalls } from '@jsd/core';
import { counted } from '@jsd/kit';
import {
  type JaegerKeyspace,
  jaegerKeyspace,
  SeededDay,
  sharedCassandra,
  withoutErrors,
} from '@jsd/testkit';
import { DAY, jsd } from './fixtures.ts';

const day = new SeededDay({ day: DAY, spans: 500 });
const rightLinks = withoutErrors(day.links());
const midnight = day.window.fromUs / 1000;

describe.each([
  { version: 'v001', parents: 'field', table: 'dependencies', second: 'ts_index' },
  { version: 'v003', parents: 'reference', table: 'dependencies_v2', second: 'ts_bucket' },
  { version: 'v004', parents: 'both', table: 'dependencies_v2', second: 'ts_bucket' },
] as const)('schema $version, with parents as $parents', ({ version, parents, table, second }) => {
  let keyspace: JaegerKeyspace;
  beforeAll(async () => {
    keyspace = await jaegerKeyspace(await sharedCassandra(), { version, parents });
    await keyspace.load([...day.spans()]);
  });
  afterAll(() => keyspace?.close());

  const run = async (...flags) => {
    const { code, logs } = await jsd([DAY, ...flags], keyspace.env);
    expect(code).toBe(0);
    return logs.filter(({ level }) => level === 'warn').map(({ msg }) => msg);
  };
  const insertForeignRow = (ts, using = '') =>
    keyspace.client.execute(
      `INSERT INTO ${keyspace.name}.${table} (ts, ${second}, dependencies)
       VALUES (${ts}, ${second === 'ts_index' ? ts : midnight}, [{parent: 'x', child: 'y', call_count: 1}]) ${using}`,
    );
  const foreignLink = { parent: 'x', child: 'y', callCount: 1 };

  test("each call counts once, in the Spark job's row, which is overwritten", async () => {
    await insertForeignRow(midnight, 'USING TIMESTAMP 1');
    expect(await run()).toEqual([]);
    expect(await keyspace.stored(day.window)).toEqual(rightLinks);
    const { rows } = await keyspace.client.execute(`SELECT * FROM ${keyspace.name}.${table}`);
    expect(rows.map((row) => [+row.ts, +row[second]])).toEqual([[midnight, midnight]]);
    expect(rows[0].dependencies[0].source).toBe(version === 'v001' ? undefined : 'jaeger');
  });

  if (version === 'v003') return;

  test("the Spark job's doubled counts are replaced, and the run gives both figures", async () => {
    const doubled = rightLinks.map(
      ({ parent, child, callCount }) =>
        `{parent: '${parent}', child: '${child}', call_count: ${2 * callCount}}`,
    );
    await keyspace.client.execute(`TRUNCATE ${keyspace.name}.${table}`);
    await keyspace.client.execute(
      `INSERT INTO ${keyspace.name}.${table} (ts, ${second}, dependencies)
       VALUES (${midnight}, ${midnight}, [${doubled}]) USING TIMESTAMP 1`,
    );
    const calls = totalCalls(day.links());
    expect(await run()).toEqual([
      expect.stringMatching(
        `gives ${counted(calls, 'call')}, which replace the ${counted(2 * calls, 'call')} .*Spark job's doubled`,
      ),
    ]);
    expect(await keyspace.stored(day.window)).toEqual(rightLinks);
  });

  test("another writer's row is reported, and removed only with --replace", async () => {
    await keyspace.client.execute(`TRUNCATE ${keyspace.name}.${table}`);
    await insertForeignRow(midnight + 3_600_000, 'USING TIMESTAMP 1');
    expect(await run()).toEqual([expect.stringMatching(/1 row .* another writer.*--replace/)]);
    expect(await keyspace.stored(day.window)).toContainEqual(foreignLink);
    expect(await run('--replace')).toEqual([expect.stringContaining('which replace the')]);
    expect(await keyspace.stored(day.window)).toEqual(rightLinks);
  });

  test('a row that a later timestamp keeps from being overwritten is reported', async () => {
    await insertForeignRow(midnight, `USING TIMESTAMP ${(Date.now() + 86_400_000) * 1000}`);
    expect(await run()).toEqual([expect.stringContaining('a clock that is ahead')]);
    expect(await keyspace.stored(day.window)).toEqual([foreignLink]);
  });
});
