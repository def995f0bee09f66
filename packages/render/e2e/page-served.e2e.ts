import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test } from '@jest/globals';
import { freePort, startBin, startNginx, tempDir } from '@jsd/testkit';
import { CLASSIC, dayOfChains, historyOf } from '../../server/test/served.ts';
import { TRACE_URL } from '../test/graphs.ts';
import { drawing, launchChromium, openServed, rowsIn, seriousFaults } from './browser.ts';

// A name that is markup, that a query must escape, and that is not shown as it is stored.
const ADS = '<b>ads&\n';
const SHOWN_ADS = '<b>ads&\\n';

const shopOn = (day, { isLate = false, settings = CLASSIC } = {}) =>
  dayOfChains(
    `2026-03-${day}`,
    [
      { through: ['web /', 'menu'], times: 30 },
      { through: ['web /', isLate ? 'tips' : ADS], times: 5 },
      { through: ['web /buy', 'stock Reserve'], times: 30, ms: isLate ? 100 : 10 },
      { through: ['web /buy', 'pay Charge'], times: 30, failing: isLate ? 15 : 0 },
    ],
    settings,
  );

let browser;
let server;
let nginx;
let folder;
let address;
let page;
let problems;

async function fillHistory() {
  await folder.history.write(shopOn('01', { settings: { ...CLASSIC, rules: 'architecture' } }));
  await folder.history.write(shopOn('02', { settings: { ...CLASSIC, selfLinks: false } }));
  writeFileSync(join(folder.dir, '2026-03-03.json.gz'), 'damaged');
  for (const day of ['05', '06', '07']) await folder.history.write(shopOn(day));
  for (const day of ['08', '09', '10']) await folder.history.write(shopOn(day, { isLate: true }));
}

beforeAll(async () => {
  folder = await historyOf();
  await fillHistory();
  const listen = `127.0.0.1:${await freePort()}`;
  const env = { JSD_HISTORY_DIR: folder.dir, JSD_TRACE_URL: TRACE_URL };
  server = startBin('jsd', ['serve', '--listen', listen], env, { timeoutMs: 900_000 });
  await server.logged(/Serving/);
  nginx = await startNginx((own) => {
    address = `http://${own}/jsd/`;
    return `server { listen ${own};
      location /jsd/ { proxy_pass http://${listen}/; }
      location / { return 404; } }`;
  });
  browser = await launchChromium();
}, 600_000);

afterAll(async () => {
  server?.kill('SIGTERM');
  await Promise.all([browser?.close(), nginx?.stop(), server?.result]);
});

afterEach(async () => {
  await page?.close();
  expect(problems).toEqual([]);
});

async function open(rest = '', at = address) {
  const tab = await openServed(browser, at, rest);
  ({ page, problems } = tab);
  return tab.response;
}

const texts = (selector) => page.locator(selector).allTextContents();
const click = (name) => page.getByRole('button', { name, exact: true }).click();
const shows = (selector, text) => page.locator(selector, { hasText: text }).waitFor();
const titled = (title) => shows('#title', new RegExp(`^${title}$`));
const bars = (chart) =>
  page.locator(`${chart} .slots > div`).evaluateAll((all) => all.map(({ title }) => title));

async function type(label, text) {
  if (!(await page.locator('#timeline form').isVisible())) await click('Other…');
  await page.getByRole('textbox', { name: label }).fill(text);
}

test('an empty history says so, and its first days appear when it is asked again', async () => {
  for (const file of readdirSync(folder.dir)) rmSync(join(folder.dir, file));
  const response = await open();
  expect(response.headers()['content-security-policy']).toMatch(
    /^default-src 'none'; script-src 'sha256-.*connect-src 'self'$/,
  );
  await shows('#message', 'holds no day yet');
  expect(await texts('#message code')).toEqual(['jsd run yesterday']);
  expect(await seriousFaults(page)).toEqual([]);

  await fillHistory();
  await click('Look again');
  await titled('2026-03-05..2026-03-10');
  expect(await texts('#warnings li')).toEqual(['The history has nothing for 2026-03-04.']);
});

test.each([
  [
    'is yet to run',
    '0 0 1 1 *',
    () => 'packages/files/example',
    /^The history holds no day yetThe next run starts at \d{4}-01-01T00:00/,
  ],
  ['fails', '* * * * * *', brokenFile, /The last run failed: .*broken\.json/],
  [
    'finds no spans',
    '* * * * * *',
    () => 'packages/files/example',
    /The last run kept nothing: .*There are no spans for/,
  ],
])('an empty history whose job %s says so', async (_, schedule, files, message) => {
  const listen = `127.0.0.1:${await freePort()}`;
  const dirs = { JSD_HISTORY_DIR: tempDir('history'), JSD_LINKS_DIR: tempDir('links') };
  const own = startBin('jsd', ['serve', '--listen', listen, '--schedule', schedule], {
    ...dirs,
    STORAGE: 'files',
    JSD_FILES: files(),
  });
  try {
    await own.logged(/Serving/);
    if (schedule.startsWith('*')) await own.logged(/next run starts.*next run starts/s);
    await open('', `http://${listen}/`);
    await shows('#message', message);
  } finally {
    own.kill('SIGTERM');
    await own.result;
  }
});

function brokenFile() {
  const path = join(tempDir('traces'), 'broken.json');
  writeFileSync(path, '<html>');
  return path;
}

test('the picker puts a range in the address, and Back and Forward move between ranges', async () => {
  await open('?days=2026-03-05..2026-03-06#service=menu');
  await titled('2026-03-05..2026-03-06');
  await click('Dark');
  await type('Period', '2026-03-05..2026-03-07');
  await click('Show');
  await titled('2026-03-05..2026-03-07');
  expect(page.url()).toBe(`${address}?days=2026-03-05..2026-03-07#service=menu&dark=true`);
  expect(await texts('#details > .figures dd')).toEqual(['90', '0%', '0']);
  expect(await page.locator('html').getAttribute('class')).toBe('dark');

  await page.goBack();
  await titled('2026-03-05..2026-03-06');
  expect(await page.getByRole('textbox', { name: 'Period' }).inputValue()).toBe(
    '2026-03-05..2026-03-06',
  );
  await page.goForward();
  await titled('2026-03-05..2026-03-07');
  await click('Newest day');
  await titled('2026-03-10');
});

test('a link shows its trend by day, when it was seen, and its examples', async () => {
  await open('?days=2026-03-09..2026-03-10#parent=web&child=tips');
  await shows('.trend', 'First seen');
  expect(await texts('.trend .figures dd')).toEqual([
    '2026-03-08',
    '2026-03-10the newest day held',
  ]);
  const days = await bars('.trend');
  expect([days.length, days[2], days[3], days[6], days[8]]).toEqual([
    10,
    expect.stringMatching(/^2026-03-03: (its file is damaged|not in the history)/),
    '2026-03-04: not in the history',
    '2026-03-07: 0 calls, 0% failed',
    expect.stringMatching(/^2026-03-09: 5 calls, 0% failed, p95/),
  ]);
  expect(await page.locator('.traces a').getAttribute('href')).toMatch(/com\/trace\/\w{32}$/);
});

test('a search finds a service that was last called before the period', async () => {
  await open('?days=2026-03-10');
  await page.getByRole('searchbox').fill('ads');
  await page.getByRole('button', { name: 'last seen 2026-03-07' }).click();
  await shows('#details', 'It was last seen on 2026-03-07');
  expect(await texts('#details h2')).toEqual([SHOWN_ADS]);
  expect(await rowsIn(page, '[aria-label=callers] li .row')).toEqual([['web', '5', '0%', 'call']]);
  await click('Show that day');
  await titled('2026-03-07');
});

test('the earlier period follows the later, and the list of changes the self-links switch', async () => {
  const day = '2026-03-11';
  await folder.history.write(dayOfChains(day, [{ through: ['web /', 'web Render'], times: 30 }]));
  try {
    await open(`?days=${day}&before=2026-03-10`);
    await titled(`${day} compared with 2026-03-10`);
    const listed = async () =>
      (await texts('[aria-label="changed links"] .operation')).includes('web → web');
    expect(await listed()).toBe(false);
    await click('Self-links');
    expect(await listed()).toBe(true);

    await type('Period', '2026-03-08');
    await click('Show');
    await titled('2026-03-08 compared with 2026-03-07');
    expect(await texts('[aria-label="changed links"] li')).toContain('web → tipsNew');
  } finally {
    rmSync(join(folder.dir, `${day}.json.gz`));
  }
});

test.each([
  [
    'in its hours is counted, and marked',
    (whole) => whole.length - 20,
    [
      '2026-03-09..2026-03-10',
      '60',
      expect.stringMatching(/30 calls.*part of its file is damaged/),
    ],
  ],
  [
    'in its links is in neither the heading, the figures nor the trend',
    (whole) => whole.indexOf(whole.subarray(0, 10), 10) + 20,
    ['2026-03-09', '30', '2026-03-10: its file is damaged'],
  ],
])('a day whose file is cut short %s', async (_where, lengthOf, expected) => {
  const path = join(folder.dir, '2026-03-10.json.gz');
  const whole = readFileSync(path);
  try {
    writeFileSync(path, whole.subarray(0, lengthOf(whole)));
    await open('?days=2026-03-09..2026-03-10#parent=web&child=menu');
    await page.locator('.trend .slots > [title*="2026-03-10"][title$=damaged]').waitFor();
    expect([
      (await texts('#title'))[0],
      (await texts('#details > .figures dd'))[0],
      (await bars('.trend')).at(-1),
    ]).toEqual(expected);
    expect(await texts('#warnings li')).toContainEqual(
      expect.stringMatching(/2026-03-10.* (is damaged|cannot be used)/),
    );
  } finally {
    writeFileSync(path, whole);
  }
});

test('two ranges are compared by the day, with new, vanished and changed links marked', async () => {
  await open('?days=2026-03-10');
  await titled('2026-03-10');
  await click('Compare');
  await titled('2026-03-10 compared with 2026-03-09');
  await type('Compared with', '2026-03-05..2026-03-07');
  await click('Show');
  await titled('2026-03-10 compared with 2026-03-05..2026-03-07');
  expect(await rowsIn(page, '[aria-label="changed links"] button.row')).toEqual([
    ['web → pay', 'More errors', 'Errors 0% → 50.0%'],
    ['web → stock', 'Slower', expect.stringMatching(/^p50 10\S* ms → \S+ ms$/), expect.any(String)],
    ['web → tips', 'New'],
    [`web → ${SHOWN_ADS}`, 'Vanished'],
  ]);
  expect((await drawing(page)).links.map(({ label }) => label.split('\n')[0]).sort()).toEqual([
    '30',
    'More errors',
    'New',
    'Slower',
    'Vanished',
  ]);
  expect(await texts('#totals dd')).toEqual(['5', '4', '95 15.8% failed', '95 15.8% failed']);

  await page.locator('[aria-label="changed links"]').getByText('Vanished').click();
  expect((await rowsIn(page, '.change-table tr')).at(-1)).toEqual(['Calls a day', '5', '–']);
  await shows('.trend .figures dd', '2026-03-07');
  expect(await page.locator('#details b').count()).toBe(0);
});

test('missing and damaged days, mixed settings and a refused comparison are told', async () => {
  await open('?days=2026-03-02..2026-03-05&before=2025-01-01');
  await titled('2026-03-02..2026-03-05');
  await page.getByText('more warnings').click();
  const warnings = (await texts('#warnings li')).join('\n');
  for (const cause of [
    '2026-03-03.json.gz',
    '2026-03-04',
    'JSD_SELF_LINKS',
    'Nothing is compared',
  ]) {
    expect(warnings).toContain(cause);
  }
});

test('a refused range is explained, and another can be picked', async () => {
  await open('?days=2026-03-01..2026-03-02');
  await shows('#message', 'rules');
  await page.goto(`${address}?days=<b>soon`);
  await shows('#message', '"<b>soon" is not a day');
  await click('Newest day');
  await titled('2026-03-10');
});

test('a service that only unknown callers use is still seen, and the page says what it lacks', async () => {
  const day = '2026-03-11';
  const fromUs = Date.parse(day) * 1000;
  const kept = dayOfChains(day, [{ through: ['web /', 'menu'] }, { through: ['tips'], times: 4 }]);
  await folder.history.write({
    ...kept,
    covers: { fromUs, toUs: fromUs + 8 * 3600e6 },
    counters: { ...kept.counters, clients: { spans: 10, unlinked: 5 } },
  });
  try {
    await open(`?days=${day}#service=tips`);
    await shows('.trend', 'Last seen');
    expect((await texts('.trend .figures dd'))[1]).toBe(
      `${day}the newest day heldfrom an unknown caller`,
    );
    expect((await bars('.trend')).at(-1)).toBe(
      `${day} (unfinished): 0 calls, 0% failed; from unknown callers, 4 requests, 0% failed`,
    );
    expect(await page.locator('.trend .slots > :last-child .unknown').isVisible()).toBe(true);
    expect(await texts('#warnings li')).toContainEqual(
      expect.stringContaining('JSD_RULES=architecture'),
    );
  } finally {
    rmSync(join(folder.dir, `${day}.json.gz`));
  }
});
