import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, describe, expect, test } from '@jest/globals';
import { runBin, samplesDir, tempDir, waitFor } from '@jsd/testkit';
import { printable } from '../src/index.ts';
import {
  cafe,
  detailed,
  largeGraph,
  link,
  node,
  ODD_NAMES,
  oddArchitecture,
  oddDetail,
  oddGraph,
  shop,
  step,
  TRACE_URL,
  viewOf,
} from '../test/graphs.ts';
import {
  byName,
  clickLink,
  drawing,
  isInSight,
  launchChromium,
  marked as markedIn,
  openTab,
  rowsIn,
  savePage,
  seriousFaults,
} from './browser.ts';

let browser;
let page;
let problems;

beforeAll(async () => {
  browser = await launchChromium();
}, 600_000);
afterAll(() => browser?.close());

// Whatever a test does, the page must ask the network for nothing and print nothing.
afterEach(async () => {
  await page?.close();
  expect(problems).toEqual([]);
});

async function open(view, { hash = '', ...options } = {}) {
  await visit((await savePage(view)) + hash, options);
}

const texts = (selector) => page.locator(selector).allTextContents();
const listed = () => texts('#services bdi');
const chosen = async () => (await texts('#details h2'))[0];
const click = (name) => page.getByRole('button', { name, exact: true }).click();
const rows = (selector) => rowsIn(page, selector);
const marked = (mark) => markedIn(page, mark);
const focused = () => page.locator(':focus');

async function saveOf(...args) {
  const out = join(tempDir('page'), 'graph.html');
  expect((await runBin('jsd', ['graph', ...args, '--out', out])).code).toBe(0);
  return pathToFileURL(out).href;
}

async function visit(url, options = {}) {
  ({ page, problems } = await openTab(browser, url, options));
}

async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

test('draws layers, calls as width, errors as colour, and peers apart', async () => {
  await open(cafe);
  const drawn = await drawing(page);
  const [services, links] = [byName(drawn.services), byName(drawn.links)];
  expect(services.web.x).toBeLessThan(services.orders.x);
  expect(services.orders.x).toBeLessThan(services.menu.x);
  expect([services.menu.border, services['orders-db'].border]).toEqual(['solid', 'dashed']);
  expect(links['web > menu'].width).toBeGreaterThan(links['web > orders'].width);
  expect(new Set(drawn.links.map(({ color }) => color)).size).toBe(4);
  expect(links['orders > orders-db'].color).toBe('rgb(220,38,64)');
  expect(await texts('#totals dd')).toEqual(['4', '4', '10,990 0.4% failed']);
  expect(await page.locator('#attention').isVisible()).toBe(false);

  await page.mouse.move(links['web > orders'].x, links['web > orders'].y, { steps: 2 });
  await page.locator('#tooltip').waitFor();
  expect(await rows('#tooltip')).toEqual([
    ['web → orders', '1,200 calls · 2.5% failed', 'p50 12.3 ms · p95 80 ms · p99 1.5 s'],
  ]);
});

test('a click on a service shows its callers and callees with their figures', async () => {
  await open(cafe);
  const { orders } = byName((await drawing(page)).services);
  await page.mouse.click(orders.x, orders.y);
  expect(await chosen()).toBe('orders');
  expect(await rows('[aria-label=callers] button.row')).toEqual([
    ['web', '1,200', '2.5%', 'p50 12.3 ms · p95 80 ms · p99 1.5 s'],
  ]);
  expect(await rows('[aria-label=callees] button.row')).toEqual([
    ['menu', '700', '0.1%'],
    ['orders-db', '90', '10.0%', 'p50 0.25 ms · p95 3 ms · p99 40 ms'],
  ]);

  await page.locator('#details').getByText('orders-db').click();
  expect(await marked('faded')).toEqual(['menu', 'web']);
  await click('Isolate');
  expect((await drawing(page)).links.map(({ name }) => name)).toEqual(['orders > orders-db']);

  await page.goBack();
  await page.getByRole('heading', { name: 'orders', exact: true }).waitFor();
  await page.locator('#overview').click({ position: { x: 5, y: 5 } });
  expect(await chosen()).toBeUndefined();
});

test('search narrows the list and the table, and the table sorts by any column', async () => {
  await open(cafe);
  await page.getByRole('searchbox').fill(' ORD');
  expect(await listed()).toEqual(['orders', 'orders-db']);
  await waitFor('the marks', async () => (await marked('found')).join() === 'orders,orders-db');
  await click('Table');
  const column = async (index) => (await rows('tbody tr')).map((row) => row[index]);
  expect(await column(2)).toEqual(['1,200', '700', '90']);
  await page.getByRole('searchbox').fill('nothing');
  expect(await texts('#services')).toEqual(['No service of this graph has such a name.']);

  await page.getByRole('searchbox').fill('');
  await click('Error rate');
  expect(await column(4)).toEqual(['10.0%', '2.5%', '0.1%', '0%']);
  await click('p99');
  expect(await column(7)).toEqual(['1.5 s', '40 ms', '9 ms', '–']);
  await press('Enter');
  expect(await column(7)).toEqual(['9 ms', '40 ms', '1.5 s', '–']);
  expect(await texts('th[aria-sort=ascending]')).toEqual(['p99']);
  await click('Callee');
  expect(await column(1)).toEqual(['menu', 'menu', 'orders', 'orders-db']);
});

test('everything can be done from the keyboard', async () => {
  await open(cafe);
  await press('/', 'o', 'r', 'd', 'ArrowDown', 'ArrowDown', 'Enter');
  expect(await chosen()).toBe('orders-db');
  await press('ArrowDown', 'ArrowDown', 'Enter');
  expect(await chosen()).toBe('orders');
  await press('/', 'm', 'Enter');
  expect(await chosen()).toBe('menu');
  await press('t');
  expect(await rows('tbody tr')).toHaveLength(2);
  await press('Escape', 'Escape', 'g');
  expect([await chosen(), await page.locator('#table').isVisible()]).toEqual([undefined, false]);

  const fitted = await drawing(page);
  await press('Shift+ArrowLeft');
  expect((await drawing(page)).services[0].x).toBeCloseTo(fitted.services[0].x + 80);
  await press('+');
  expect((await drawing(page)).zoom).toBeGreaterThan(fitted.zoom);
  await press('0');
  expect((await drawing(page)).zoom).toBeCloseTo(fitted.zoom);
  await press('?');
  expect(await page.getByRole('dialog').isVisible()).toBe(true);
});

test('self-links are hidden until asked for', async () => {
  await open(cafe, { hash: '#service=web' });
  const selfLinks = async () => [
    (await drawing(page)).links.filter(({ name }) => name === 'web > web').length,
    (await texts('[aria-label=callers] bdi')).length,
  ];
  expect(await selfLinks()).toEqual([0, 0]);
  await click('Self-links');
  expect(await selfLinks()).toEqual([1, 1]);
  await press('t');
  expect((await rows('tbody tr')).at(-1).slice(0, 3)).toEqual(['web', 'web', '400']);
  await press('s', 'g');
  expect(await selfLinks()).toEqual([0, 0]);
});

test("a grouped graph's self-links are shown from the start", async () => {
  await open({ ...viewOf([link('orders', 'orders', 3)]), groupBy: 'team' });
  expect((await drawing(page)).links).toHaveLength(1);
});

test("the theme is the system's until it is switched, in the diagram too", async () => {
  await open(cafe, { colorScheme: 'dark' });
  const colors = async () => [
    await page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor),
    byName((await drawing(page)).services).web.fill,
  ];
  expect(await colors()).toEqual(['rgb(20, 27, 41)', 'rgb(28,43,82)']);
  await press('d');
  expect(await colors()).toEqual(['rgb(255, 255, 255)', 'rgb(233,239,255)']);
});

test('odd names stay text everywhere', async () => {
  await open(oddGraph);
  const expected = ['hub', ...ODD_NAMES.map(printable)].sort();
  expect(await page.title()).toBe(`Service dependencies: ${printable(oddGraph.title)}`);
  const titles = await page
    .locator('#services .name')
    .evaluateAll((all) => all.map(({ title }) => title));
  expect(titles.sort()).toEqual(expected);
  const drawn = (await drawing(page)).services.map(({ name }) => name);
  expect(drawn.filter((name) => !expected.includes(name))).toEqual([
    '<img src=x oner…nsole.error(1)>',
  ]);
  expect(drawn).toHaveLength(expected.length);

  await page.getByRole('searchbox').fill('&amp; &#');
  await press('Enter', 't');
  expect((await rows('tbody tr')).map((row) => row[1])).toEqual(['&amp; &#65; #35;']);
  await page.reload();
  expect(await chosen()).toBe('&amp; &#65; #35;');
  await press('Escape', 'Escape', 't');
  expect(await page.locator('img, main b, aside b').count()).toBe(0);
});

test('a graph with no links says so', async () => {
  await open(viewOf([]));
  expect(await texts('#notice')).toEqual([expect.stringContaining('no links')]);
});

test('a graph with only self-links says how to see them', async () => {
  await open(viewOf([link('solo', 'solo', 3)]));
  expect(await texts('#notice')).toEqual([expect.stringContaining('Self-links')]);
  await press('s');
  expect((await drawing(page)).links).toHaveLength(1);
  expect(await page.locator('#notice').isVisible()).toBe(false);
});

describe('under the architecture rules', () => {
  test('each kind of node has its own look, and the legend explains those that are there', async () => {
    await open(shop);
    const services = byName((await drawing(page)).services);
    const looks = ['backup', 'postgresql/orders', 'kafka:paid', 'pay.example.com'].map(
      (name) => services[name],
    );
    expect(looks.map(({ shape, border }) => `${border} ${shape}`)).toEqual([
      'solid round-rectangle',
      'solid polygon',
      'solid polygon',
      'dashed round-rectangle',
    ]);
    expect(new Set(looks.map(({ fill }) => fill)).size).toBe(4);
    expect(await texts('#legend ul:first-child li')).toEqual([
      'Traced service',
      'Database',
      'Queue',
      'External or untraced',
    ]);
    expect(await page.locator('#services').getByRole('img', { name: 'Queue' }).count()).toBe(1);
  });

  test('a node that is down is named in the banner, the drawing and the list', async () => {
    await open(shop);
    expect(await texts('#attention')).toEqual([
      'cart appears to be down. All 1,200 calls to it failed, and it wrote no spans.',
    ]);
    expect(await marked('down')).toEqual(['cart\nDOWN']);
    expect((await rows('#services button.row'))[0]).toEqual(['cartDown', '1,200', '100%']);
    await page.locator('#attention').getByRole('button').click();
    expect(await chosen()).toBe('cart');
    expect(byName((await drawing(page)).services)['cart\nDOWN'].fill).toBe('rgb(208,28,55)');
  });

  test('inferred and orphan calls are shown and explained', async () => {
    await open(shop, { hash: '#service=orders' });
    const dashed = (await drawing(page)).links.filter(({ line }) => line === 'dashed');
    expect(dashed.map(({ name }) => name)).toEqual([
      'web > cart\nDOWN',
      'orders > pay.example.com',
    ]);
    expect(await texts('#legend li')).toContain('Inferred: seen only by the caller');
    expect(await rows('.explained div')).toEqual([
      ['Inferred calls in', '9', expect.stringContaining('Only the caller recorded')],
      ['Orphan calls', '7', expect.stringContaining('missing')],
    ]);
    expect(await texts('[aria-label=callees] small')).toEqual([
      "All inferred from the caller's spans alone",
    ]);
    await press('t');
    await click('Inferred');
    expect((await rows('tbody tr')).map((row) => row[5])).toEqual(['600', '9', '0', '0']);
  });

  test('on a phone, the node that is down is on the first screen and can be read', async () => {
    const chain = ['a', 'b', 'c', 'd', 'web'].flatMap((name, index, all) =>
      all[index + 1] ? [link(name, all[index + 1])] : [],
    );
    await open(
      { ...shop, links: [...shop.links, ...chain] },
      { viewport: { width: 390, height: 800 } },
    );
    const { services, zoom } = await drawing(page);
    const { x, y } = byName(services)['cart\nDOWN'];
    expect([x > 0 && x < 390, y > 0 && y < 800, zoom > 0.5]).toEqual([true, true, true]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await click('Fit');
    expect((await drawing(page)).services.filter((each) => each.x < 0 || each.x > 390)).toEqual([]);
  });

  test('odd names stay text in the banner, which names three and counts the rest', async () => {
    await open(oddArchitecture);
    expect(await texts('#attention b')).toEqual([
      "#0, $& $' $1, %%{init: {}}%% and 23 more appear to be down.",
    ]);
    expect(await page.locator('img, main b, aside b').count()).toBe(0);
  });

  test('services that call nothing are drawn', async () => {
    await open({ ...viewOf([]), nodes: [node('solo', 'service', 3)] });
    expect(await marked('service')).toEqual(['solo']);
    expect(await texts('#notice')).toEqual([expect.stringContaining('No calls between services')]);
  });
});

test('a page says if the classic rules leave many calls out', async () => {
  await visit(await saveOf(join(samplesDir(), 'otel-demo/traces.binpb.zst')));
  expect(await texts('#warnings li')).toEqual([expect.stringContaining('JSD_RULES=architecture')]);
});

test("the figures of a service's dependents are said to count retries", async () => {
  await open(detailed, { hash: '#dependentsOf=menu' });
  expect(await texts('#details > p')).toContainEqual(
    expect.stringMatching(/calls to it that came that way, retries included/),
  );
});

test('a sample is called an estimate', async () => {
  await open({ ...cafe, sample: 0.01 });
  expect(await texts('#warnings')).toEqual([expect.stringContaining('Estimated from 1% of the')]);
  expect(await texts('#totals dd')).toContain('≈ 10,990 0.4% failed');
  await clickLink(page, 'web > menu');
  expect(await texts('#details .empty')).toEqual([expect.stringContaining('--detail')]);
});

describe('with detail', () => {
  const drawnLinks = async () =>
    (await drawing(page)).links.map(({ name, label }) => `${name} ${label}`).sort();

  test('a click on a link shows its operations and examples', async () => {
    await open({ ...detailed, traceUrl: TRACE_URL });
    await clickLink(page, 'web > orders');
    await page.reload();
    expect(await chosen()).toBe('web → orders');
    expect(await marked('faded')).toEqual(['menu']);
    expect(await rows('[aria-label=operations] li .row')).toEqual([
      ['POST /pay', '4', '75.0%'],
      ['GET /orders', '8', '0%', 'p50 1 ms · p95 2 ms · p99 3 ms'],
    ]);
    expect(await rows('.traces div')).toEqual([
      ['Latest failed trace', 'b2'],
      ['Slowest trace', 'a1'],
    ]);
    expect(await page.getByRole('link', { name: 'b2' }).getAttribute('href')).toBe(
      'https://jaeger.example.com/trace/b2',
    );
    await press('t');
    await click('orders → menu');
    expect(await chosen()).toBe('orders → menu');
  });

  test('paths tell who depends on a service, and where an entry point leads', async () => {
    await open(detailed, { hash: '#service=menu' });
    await click('Who depends on this?');
    expect(await rows('[aria-label="dependent services"] button.row')).toEqual([
      ['orders', 'directly'],
      ['web', 'indirectly'],
    ]);
    expect(await rows('[aria-label="entry points"] button.row')).toEqual([
      ['/checkout', '4', '0%', 'web'],
    ]);
    expect(await drawnLinks()).toEqual(['orders > menu 4', 'web > orders 4']);

    await page.locator('[aria-label="dependent services"]').getByText('web').click();
    await page.getByRole('button', { name: '/history' }).click();
    expect(new URL(page.url()).hash).toBe('#entry=web&operation=%2Fhistory');
    expect(await drawnLinks()).toEqual(['web > orders 8']);
    await press('t');
    expect(await rows('tbody tr')).toEqual([expect.arrayContaining(['web', 'orders', '8'])]);

    for (const _ of ['view', 'entry point', 'service']) await page.goBack();
    await page.getByRole('heading', { name: 'Who depends on menu' }).waitFor();
  });

  test('odd operations and ids stay text', async () => {
    await open({ ...oddDetail(), traceUrl: TRACE_URL }, { hash: '#parent=hub&child=s100' });
    const expected = ODD_NAMES.map(printable);
    expect(await texts('[aria-label=operations] bdi')).toEqual(expected);
    expect(await page.locator('.traces a').first().getAttribute('href')).toBe(
      'https://jaeger.example.com/trace/%3C%2Fscript%3E',
    );
    expect(await page.locator('img, aside b').count()).toBe(0);
    await click('hub');
    await page.locator('[aria-label="entry points"] .more').click();
    expect(await texts('[aria-label="entry points"] bdi')).toEqual(expected);
    await page.getByRole('button', { name: 'two\\nlines' }).click();
    await page.reload();
    expect([await chosen(), await texts('.traces code')]).toEqual(['two\\nlines', ['hub1']]);
  });

  test('among 200,000 paths, those to a service are found and listed a page at a time', async () => {
    const middles = Array.from({ length: 5 }, (_, index) => `api-${index}`);
    const paths = Array.from({ length: 10_000 }, (_, root) => {
      const leaves = Array.from({ length: 18 }, (_, leaf) => step('store', `get ${leaf}`, 1));
      return step('web', `/page-${root}`, 1, [step(middles[root % 5], 'call', 1, leaves)]);
    });
    const links = middles.flatMap((name) => [link('web', name), link(name, 'store')]);
    await open({ ...viewOf(links), paths }, { hash: '#dependentsOf=store' });
    expect(await texts('#details h3')).toEqual(['6 dependent services', '10,000 entry points']);
    expect(await drawnLinks()).toContain('web > api-3 36K');
    expect(await page.locator('[aria-label="entry points"] li').count()).toBe(200);
    await page.locator('[aria-label="entry points"] button').first().click();
    expect(await drawnLinks()).toEqual(['api-0 > store 18', 'web > api-0 1']);
  });

  test('of many operations the failing come first, others can, and the search finds them', async () => {
    const operations = Array.from({ length: 61 }, (_, at) => ({
      name: `op-${at}`,
      callCount: 100 - at,
      errorCount: at === 60 ? 1 : 0,
    }));
    await open(viewOf([{ ...link('web', 'api', 5000, 1), operations }]));
    await page.getByRole('searchbox').fill('OP-60');
    await page.locator('[aria-label=operations] button').click();
    const names = () => texts('[aria-label=operations] bdi');
    expect([await chosen(), (await names())[0]]).toEqual(['web → api', 'op-60']);
    await page.getByLabel('Sort the operations').selectOption('calls');
    expect((await names()).at(-1)).toBe('op-60');
  });
});

describe('in the OpenTelemetry demo', () => {
  let read;
  let demo;
  beforeAll(async () => {
    read = [join(samplesDir(), 'otel-demo/traces.binpb.zst'), '--rules', 'architecture'];
    demo = await saveOf(...read, '--detail');
  });

  test("two clicks lead from the banner to a failed trace's id", async () => {
    await visit(demo);
    expect(await seriousFaults(page)).toEqual([]);
    await click('cartservice');
    expect(await seriousFaults(page)).toEqual([]);
    await page.locator('[aria-label=callers] .to-link').first().click();
    const [[term, id]] = await rows('.traces div');
    expect([await chosen(), term]).toEqual(['frontend → cartservice', 'Latest failed trace']);

    const { stdout } = await runBin('jsd', ['explain', id, ...read, '--format', 'json']);
    expect(JSON.parse(stdout).data.flatMap(({ calls }) => calls)).toContainEqual(
      expect.objectContaining({ parent: 'frontend', child: 'cartservice', error: true }),
    );
  });

  test('all that depend on the dead service are lit and listed, up to the entry points', async () => {
    const dependents = [
      'checkoutservice',
      'frontend',
      'frontend-proxy',
      'frontend-web',
      'loadgenerator',
    ];
    await visit(`${demo}#service=cartservice`);
    const lit = (await drawing(page)).services.filter(({ classes }) => !classes.includes('faded'));
    expect(lit.map(({ name }) => name.split('\n')[0]).sort()).toEqual([
      'cartservice',
      ...dependents,
    ]);
    await click('Who depends on this?');
    expect((await texts('[aria-label="dependent services"] bdi')).sort()).toEqual(dependents);
    expect(await texts('[aria-label="affected entry points"] bdi')).toEqual([
      'HTTP GET',
      'POST',
      'GET',
    ]);
    expect(await texts('.caveat')).toEqual([expect.stringContaining('no known entry point')]);
    expect(await seriousFaults(page)).toEqual([]);
  });

  test("a service's requests are those of its entry points, and the page says its time", async () => {
    await visit(`${demo}#service=frontend-web`);
    const counts = await texts('[aria-label="entry points"] li .count');
    expect(counts.reduce((sum, count) => sum + Number(count.replace(',', '')), 0)).toBe(1790);
    expect((await rows('#details .figures div'))[0]).toEqual(['Requests', '1,790']);
    expect(await texts('#covers')).toEqual([
      expect.stringMatching(/^Spans from 2024-12-13T12:37:\d\dZ to /),
    ]);
    await press('e');
    expect(await seriousFaults(page)).toEqual([]);
    await press('?');
    expect(await seriousFaults(page)).toEqual([]);
  });

  test('the table fits a laptop, and on a phone its names stay beside any figure', async () => {
    await visit(`${demo}#view=table`);
    const cells = page.locator('tbody tr:first-child td');
    expect(await isInSight(cells.last())).toBe(true);
    expect(await page.locator('#table').evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);
    await page.setViewportSize({ width: 390, height: 800 });
    await cells.last().scrollIntoViewIfNeeded();
    const inSight = [cells.nth(0), cells.nth(1), cells.last()].map(isInSight);
    expect(await Promise.all(inSight)).toEqual([true, true, true]);
    expect(await seriousFaults(page)).toEqual([]);
  });

  test('on a phone, the banner brings the panel into view', async () => {
    await visit(demo, { viewport: { width: 390, height: 700 } });
    await click('cartservice');
    expect(await isInSight(page.locator('#details h2'))).toBe(true);
  });
});

test('a service whose own requests fail looks it, in the banner, the drawing, the list and its panel', async () => {
  await visit(await saveOf(join(samplesDir(), 'faults/entry-fails.otlp.json')));
  expect(await marked('failing')).toEqual([expect.stringMatching(/\n100% failed$/)]);
  expect((await texts('#services li'))[0]).toMatch(/requests · 100% failed$/);
  await page.locator('#attention button').click();
  expect((await rows('#details .figures div'))[1]).toEqual(['Failed', '100%']);
});

test('the page of an empty day gives the reason', async () => {
  await visit(await saveOf('packages/files/example', '--date', '2026-03-20'));
  expect(await texts('#notice')).toEqual([
    expect.stringMatching(/no spans for 2026-03-20; those read are from 2026-03-14/),
  ]);
});

describe('the reader keeps their place', () => {
  test('across a reload, also in a link that was opened from a service', async () => {
    await open(cafe, { hash: '#service=web' });
    await click('Isolate');
    await page.locator('[aria-label=callees] .to-link').first().click();
    await page.reload();
    expect([await chosen(), (await drawing(page)).links.map(({ name }) => name)]).toEqual([
      'web → menu',
      ['web > menu', 'web > orders'],
    ]);
    await click('Table');
    await click('Callee');
    const listed = await rows('tbody tr');
    await page.reload();
    expect([listed.length, await rows('tbody tr')]).toEqual([2, listed]);
  });

  test('in a long table that is filtered, to whose row Esc returns', async () => {
    await open(largeGraph(1000, 3000));
    await press('t');
    expect(await focused().textContent()).toBe('Caller');
    await page.getByRole('searchbox').fill('api');
    await page.locator('#table .more').click();
    const row = page.locator('tbody tr').nth(300);
    await row.locator('td').nth(2).click();
    expect(await chosen()).toBe(await row.getByRole('button').getAttribute('aria-label'));
    expect([await row.getAttribute('class'), await page.locator('tbody tr').count()]).toEqual([
      'opened',
      400,
    ]);
    await press('Escape');
    expect(await row.locator(':focus').count()).toBe(1);
    expect(await page.getByRole('searchbox').inputValue()).toBe('api');
    // Upwards, a row would slide beneath the headings.
    await row.evaluate((element) => element.scrollIntoView());
    await press('Shift+Tab');
    expect(await isInSight(focused())).toBe(true);
  });

  test.each([
    ['the overview', ''],
    ['a close-up', '#service=web&isolate=true'],
  ])('in a zoom of %s, across a reload and until Fit', async (_drawing, hash) => {
    await open(cafe, { hash });
    const fitted = await drawing(page);
    await press('+', 'Shift+ArrowLeft');
    await page.waitForURL(/zoom=/);
    await page.waitForTimeout(500);
    const moved = await drawing(page);
    await page.reload();
    const reloaded = await drawing(page);
    expect(reloaded.zoom / fitted.zoom).toBeCloseTo(1.4, 1);
    expect(Math.abs(reloaded.services[0].x - moved.services[0].x)).toBeLessThan(5);
    await click('Fit');
    await page.waitForURL((url) => !url.hash.includes('zoom='));
  });

  test('but not in a zoom that shows nothing', async () => {
    await open(cafe, { hash: '#zoom=2_900000_0' });
    expect((await drawing(page)).services.filter(({ x }) => x < 0 || x > 1280)).toEqual([]);
  });

  test('in a zoom, when the window is resized', async () => {
    await open(cafe);
    await press('+');
    const { zoom } = await drawing(page);
    const resized = page.evaluate(
      () =>
        new Promise((resolve) => {
          document
            .querySelector('#overview')
            ._cyreg.cy.on('resize', () => innerWidth === 1000 && resolve());
        }),
    );
    await page.setViewportSize({ width: 1000, height: 600 });
    await resized;
    expect((await drawing(page)).zoom).toBe(zoom);
  });
});

test('among 136 neighbours or 127 dependents, the busiest and the failing can be read', async () => {
  const callers = Array.from({ length: 127 }, (_, at) =>
    link(`caller-${at}`, 'hub', 1000 - at, at === 100 ? 500 : 0),
  );
  const callees = Array.from({ length: 9 }, (_, at) => link('hub', `callee-${at}`));
  await open(viewOf([...callers, ...callees]), {
    hash: '#service=hub',
    viewport: { width: 1280, height: 800 },
  });
  const expectReadable = async () => {
    const { services, links } = await drawing(page);
    expect(Math.min(...services.map(({ fontPx }) => fontPx))).toBeGreaterThan(10);
    expect(byName(links)['caller-100 > hub'].label).toContain('failed');
    expect(byName(services)).toHaveProperty('caller-0');
    return byName(services);
  };
  const { x, y } = (await expectReadable())['119 more callers'];
  await page.mouse.click(x, y);
  expect(await texts('caption')).toEqual(['136 links of hub']);
  await press('g');
  await click('Who depends on this?');
  await expectReadable();
  expect(await texts('#notice')).toEqual([expect.stringContaining('of 127 links are drawn')]);
});

test('long, alike and right-to-left names fit, differ and keep one order', async () => {
  const long = (middle) => `${'a'.repeat(100)}${middle}${'z'.repeat(99)}`;
  await open(viewOf([link(long(1), long(2)), link('שלום-1', 'עולם-2')]));
  expect(new Set((await drawing(page)).services.map(({ name }) => name)).size).toBe(4);
  expect(new Set(await listed()).size).toBe(4);
  await press('/', 'Enter');
  expect(await chosen()).toBeUndefined();

  await click('Table');
  await page.locator('tbody tr').first().click();
  await page.locator('#details h2 button').first().click();
  await page.locator('.to-link').click();
  expect(await page.locator('#panel').evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);
  await press('Escape', 'Escape');
  await click('שלום-1 → עולם-2');
  const ends = await page
    .locator('#details h2 bdi')
    .evaluateAll((all) => all.map((it) => [it.getBoundingClientRect().x, it.dir]));
  expect([ends[0][0] < ends[1][0], ends[0][1]]).toEqual([true, 'ltr']);
});

test('among too many links to label, a failing one keeps its label', async () => {
  const mesh = [0, 1, 2, 3, 4].flatMap((layer) =>
    [...'abc'].flatMap((from) => [...'abc'].map((to) => link(from + layer, to + (layer + 1), 200))),
  );
  await open(viewOf([...mesh, link('web', 'a0', 200, 50)]));
  const { links } = await drawing(page);
  expect(links.filter(({ label }) => label).map(({ label }) => label)).toEqual([
    '200 calls\n25.0% failed',
  ]);
});

test('at 1,000 services and 10,000 links, every link can still be reached', async () => {
  const view = largeGraph(1000, 10_000);
  await open(view);
  const { services, links } = await drawing(page);
  expect(services).toHaveLength(1000);
  const red = links.filter(({ color }) => color === 'rgb(220,38,64)');
  expect(red.length).toBeGreaterThan(0);
  expect(links.filter(({ mark }) => mark === 'diamond')).toEqual(red);
  expect((await marked('landmark')).length).toBeGreaterThan(10);
  expect(await texts('#notice')).toEqual([expect.stringContaining('1,500 of 10,000 links')]);

  // From afar the quiet links are only painted. A node's own follow the pointer, and a zoom brings all.
  const painted = () =>
    page.locator('.backdrop').evaluate((canvas) => {
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
      copy.drawImage(canvas, 0, 0);
      const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((value, at) => at % 4 === 3 && value > 0).length;
    });
  const frame = () => page.evaluate(() => new Promise((done) => setTimeout(done, 500)));
  await frame();
  expect([links.length < 200, (await painted()) > 50_000]).toEqual([true, true]);
  const [{ x, y }] = (await drawing(page)).services;
  await page.mouse.move(x, y, { steps: 2 });
  await page.locator('#tooltip').waitFor();
  expect((await drawing(page)).links.length).toBeGreaterThan(links.length);
  await press('+', '+', '+', '+', '+', '+');
  await page.waitForURL(/zoom=/);
  await frame();
  expect([(await drawing(page)).links.length, await painted()]).toEqual([1500, 0]);
  expect(await marked('named')).toHaveLength(1000);

  await page.getByRole('searchbox').fill('cart-api-1');
  await press('Enter');
  const own = view.links.filter(
    ({ parent, child }) => (parent === 'cart-api-1') !== (child === 'cart-api-1'),
  );
  await press('t');
  expect(await page.locator('tbody tr').count()).toBe(own.length);

  await press('Escape', 'Escape');
  await click('Errors');
  const mostErrors = Math.max(...view.links.map(({ errorCount }) => errorCount));
  expect((await rows('tbody tr'))[0][3]).toBe(mostErrors.toLocaleString('en'));
  await page.locator('#table .more').click();
  expect(await page.locator('tbody tr').count()).toBe(400);
});
