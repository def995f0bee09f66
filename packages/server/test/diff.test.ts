import { expect, test } from '@jest/globals';
import { HOUR_US, startOfDayUs } from '@jsd/core';
import { warmBin } from '@jsd/testkit/warm-bin';
import fc from 'fast-check';
import { CLASSIC, dayAt, dayOfChains, historyOf, serve } from './served.ts';

const jsd = warmBin('jsd');

const steady = (hours) => ({ through: ['web', 'cart'], times: 6 * hours, failing: hours });

function dayUpTo(hours, index, ...more) {
  const fromUs = startOfDayUs(dayAt(index));
  const covers = { fromUs, toUs: fromUs + hours * HOUR_US };
  return { ...dayOfChains(dayAt(index), [steady(hours), ...more]), covers };
}

/** The reply of the route, once the command is seen to say the same. */
async function diffOf(dir, before, after) {
  const { get } = await serve(dir);
  const [{ body }, run] = await Promise.all([
    get(`/api/v1/diff?before=${before}&after=${after}`),
    jsd(['diff', before, after, '--history', '--exit-code', '--format', 'json'], {
      JSD_HISTORY_DIR: dir,
    }),
  ]);
  expect(JSON.parse(run.stdout).data).toEqual(body.changes);
  expect(run.code).toBe(body.changes.length > 0 ? 1 : 0);
  const warned = run.logs.filter(({ level }) => level === 'warn').map(({ msg }) => msg);
  expect(new Set(warned)).toEqual(new Set(body.warnings));
  return body;
}

test('a week and a day of steady traffic do not differ', async () => {
  const { dir } = await historyOf(...Array.from({ length: 8 }, (_, index) => dayUpTo(24, index)));
  expect(await diffOf(dir, `${dayAt(0)}..${dayAt(6)}`, dayAt(7))).toMatchObject({
    changes: [],
    warnings: [],
  });
});

test('an unfinished day has no fewer calls, and what it lacks may be yet to come', async () => {
  const { dir } = await historyOf(dayUpTo(24, 0, { through: ['cron', 'mail'] }), dayUpTo(8, 1));
  expect(await diffOf(dir, dayAt(0), dayAt(1))).toMatchObject({
    after: { coveredUs: 8 * HOUR_US },
    changes: [{ change: 'vanished', child: 'mail' }],
    warnings: [expect.stringContaining('unfinished'), expect.stringContaining('as vanished')],
  });
});

test('a comparison that was remembered gives way to another later side, and to a rerun', async () => {
  const mail = { through: ['cron', 'mail'] };
  const { dir, history } = await historyOf(dayUpTo(24, 0), dayUpTo(24, 1), dayUpTo(24, 2, mail));
  const { get } = await serve(dir);
  const changesTo = async (index) =>
    (await get(`/api/v1/diff?before=${dayAt(0)}&after=${dayAt(index)}`)).body.changes.length;
  expect([await changesTo(1), await changesTo(1), await changesTo(2)]).toEqual([0, 0, 1]);
  await history.write(dayUpTo(24, 2));
  expect(await changesTo(2)).toBe(0);
});

test('times of day are dropped with a warning', async () => {
  const day = dayAt(0);
  const { dir } = await historyOf(dayUpTo(24, 0));
  const { warnings } = await diffOf(dir, `${day}T09:00Z..${day}T09:05Z`, `${day}T14:05Z`);
  expect(warnings).toEqual([
    expect.stringMatching(/T09:05Z" are dropped/),
    expect.stringMatching(/T14:05Z" are dropped/),
    `${day} is compared with itself.`,
  ]);
});

test('every setting that differs is named', async () => {
  const other = { ...CLASSIC, rules: 'architecture', selfLinks: false };
  const { dir } = await historyOf(dayUpTo(24, 0), dayOfChains(dayAt(1), [steady(24)], other));
  expect((await diffOf(dir, dayAt(0), dayAt(1))).warnings).toEqual([
    expect.stringContaining('differ in the rules (JSD_RULES) and JSD_SELF_LINKS'),
  ]);
});

test('the command and the route agree on any two ranges, and pass over the steady link', async () => {
  const unsteady = fc.record({
    through: fc.constant(['web', 'stock']),
    times: fc.nat(200),
    failing: fc.nat(100),
    ms: fc.constantFrom(10, 100),
  });
  const day = fc.tuple(fc.integer({ min: 1, max: 24 }), unsteady);
  const days = fc.array(day, { minLength: 1, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(days, days, async (earlier, later) => {
      const all = [...earlier, ...later].map(([hours, more], index) => dayUpTo(hours, index, more));
      const { changes } = await diffOf(
        (await historyOf(...all)).dir,
        `${dayAt(0)}..${dayAt(earlier.length - 1)}`,
        `${dayAt(earlier.length)}..${dayAt(all.length - 1)}`,
      );
      expect(changes.map(({ child }) => child)).not.toContain('cart');
    }),
    { numRuns: 5, endOnFailure: true },
  );
});
