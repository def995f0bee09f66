import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { unpack } from '../../render/src/page/data.ts';
import {
  addReleasedDay,
  BAD_HOUR,
  HOUR_BEFORE,
  shopDay,
  WEEK,
} from '../../render/test/shop-week.ts';
import { CLASSIC, dayOfChains, historyOf, serve } from './served.ts';

const [DAY_BEFORE, BAD_DAY] = WEEK.slice(2);
const days = [shopDay(DAY_BEFORE), shopDay(BAD_DAY)];

async function served(...kept) {
  const { dir } = await historyOf(...kept);
  const { get } = await serve(dir);
  const ask = async (route, query = {}) =>
    (await get(`/api/${route}?${new URLSearchParams(query)}`)).body;
  return { dir, ask, view: async (query) => unpack(await ask('page/view', query)) };
}

test('a comparison has the suspects of /api/v1/why, with the way to the entry points', async () => {
  const { ask, view } = await served(...days);
  const { why } = (await view({ days: BAD_HOUR, before: HOUR_BEFORE })).comparison;
  expect(why.data).toMatchObject((await ask('v1/why', { after: BAD_HOUR })).data);
  expect(why.data[0].ways).toEqual([
    { parent: 'orders', child: 'payments' },
    { parent: 'web', child: 'orders' },
  ]);
});

test.each([
  ['a later period', { days: DAY_BEFORE, before: BAD_DAY }, 'shown in reverse'],
  [
    'one that overlaps',
    { days: `${DAY_BEFORE}..${BAD_DAY}`, before: DAY_BEFORE },
    'Both sides hold',
  ],
  [
    'one that begins before the history',
    { days: BAD_DAY, before: `${WEEK[0]}..${DAY_BEFORE}` },
    'has nothing for',
  ],
  ['one outside the history', { days: BAD_DAY, before: WEEK[0] }, 'Nothing is compared'],
])('a comparison with %s is warned of first', async (_, query, warning) => {
  const { view } = await served(...days);
  expect((await view(query)).warnings[0]).toContain(warning);
});

test('the heading names only the days that are in the figures', async () => {
  const newest = dayOfChains(WEEK[4], [{ through: ['web', 'menu'] }], CLASSIC);
  const { dir, view } = await served(...days, newest);
  expect(await view()).toMatchObject({ title: WEEK[4], period: WEEK[4] });
  writeFileSync(join(dir, `${WEEK[4]}.json.gz`), 'damaged');
  expect((await view()).title).toBe(`${DAY_BEFORE}..${BAD_DAY}`);
});

test("a view holds no detail, and an hour's link has that of its day, with a warning", async () => {
  const { ask, view } = await served(...days);
  expect(JSON.stringify(await view())).not.toMatch(/operations|examples|paths|PlaceOrder/);
  const { answer, warnings } = await ask('page/link', {
    days: BAD_HOUR,
    node: 'orders',
    child: 'payments',
  });
  expect(answer.operations).toMatchObject([{ name: 'Charge', callCount: 288 }]);
  expect(warnings).toEqual([expect.stringContaining(`widened to ${BAD_DAY}`)]);
  expect((await ask('page/pathsTo', { days: BAD_HOUR, node: 'payments' })).answer).toBeUndefined();
  expect(
    (await ask('page/pathsTo', { days: BAD_DAY, node: 'payments' })).answer.links,
  ).toHaveLength(2);
});

test('days with no requests are drawn and compared, and say why they have no suspects', async () => {
  const { dir, view } = await served(...days);
  addReleasedDay(dir);
  const { links, comparison, warnings } = await view({ days: WEEK[5], before: BAD_DAY });
  expect([links.length > 0, comparison.before.name, comparison.why]).toEqual([
    true,
    BAD_DAY,
    undefined,
  ]);
  expect(warnings[0]).toMatch(/^No suspects are sought.*did not count requests/);
  expect(warnings).toContainEqual(expect.stringContaining('no requests for this period'));
});

test('a search finds a service of other days, also one that only made calls', async () => {
  const old = dayOfChains(WEEK[0], [
    { through: ['old-cron Run', 'web Purge'], isOrphan: true },
    { through: ['web /', 'old-ads Show'] },
  ]);
  const { ask } = await served(old, dayOfChains(WEEK[1], [{ through: ['web /', 'gold'] }]));
  expect((await ask('page/names', { text: 'OLD', days: WEEK[1] })).found).toEqual([
    { name: 'old-ads', lastSeen: WEEK[0] },
    { name: 'old-cron', lastSeen: WEEK[0] },
  ]);
  expect(await ask('page/last-seen', { node: 'old-cron' })).toMatchObject({
    lastSeen: WEEK[0],
    links: [{ child: 'web', operations: [{ name: 'Purge' }] }],
  });
});
