import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { systemCommand } from '@jsd/testkit';
import { printable, render } from '../src/index.ts';
import { link, ODD_NAMES, oddArchitecture, oddGraph, shop, viewOf } from '../test/graphs.ts';
import { launchChromium, openTab } from './browser.ts';

const shownNames = ['hub', ...ODD_NAMES.map(printable)].sort();

// An empty name, one too long for Graphviz, two that print alike, a self-link and both rate signs.
const awkward = viewOf([
  link('', 'x'.repeat(20_000), 10_000, 1),
  link('a\n', 'a\\n', 10_000, 9999),
  link('a\n', 'a\n'),
]);
const awkwardLabels = ['1', '10,000 (<0.1% failed)', '10,000 (>99.9% failed)'];

const shopLabels = [
  '1,200 (100% failed, 100% inferred)',
  '600 (100% inferred)',
  '700',
  '800',
  '900 (10.0% failed, 1.0% inferred)',
];

/** What is written in each node of `oddArchitecture`. */
const namesWithKinds = (format) =>
  oddArchitecture.nodes
    .map(({ name, kind }) => printable(name) + (kind === 'service' ? '' : format(`${kind}, DOWN`)))
    .sort();

describe('Graphviz', () => {
  let dot;
  beforeAll(async () => {
    dot = await systemCommand('dot', 'graphviz');
  }, 600_000);

  async function draw(view) {
    const { status, stdout, stderr } = spawnSync(dot, ['-Tjson'], {
      input: await render(view, 'dot'),
      encoding: 'utf8',
    });
    // A missing font is a fault of the machine, not of the file.
    expect({ status, stderr: stderr.replace(/^Fontconfig.*\n/gm, '') }).toEqual({
      status: 0,
      stderr: '',
    });
    const graph = JSON.parse(stdout);
    const textOf = ({ _ldraw_ = [] }) => _ldraw_.flatMap(({ text }) => text ?? []).join('\n');
    const { objects = [], edges = [] } = graph;
    return {
      title: textOf(graph),
      names: objects.map(textOf).sort(),
      labels: edges.map(textOf).sort(),
      looks: Object.fromEntries(
        objects.map((each) => [textOf(each), `${each.style} ${each.shape}`]),
      ),
      dashed: edges.filter(({ style }) => style === 'dashed').length,
    };
  }

  test('draws odd names as they are', async () => {
    const { title, names, labels } = await draw(oddGraph);
    expect({ title, names }).toEqual({ title: printable(oddGraph.title), names: shownNames });
    expect(labels).toHaveLength(ODD_NAMES.length);
  });

  test('draws each kind of node in its own shape, and inferred links dashed', async () => {
    const { looks, labels, dashed } = await draw(shop);
    expect(looks).toEqual({
      backup: 'rounded box',
      orders: 'rounded box',
      web: 'rounded box',
      'cart\nexternal, DOWN': 'filled ellipse',
      'pay.example.com\nexternal': 'dashed ellipse',
      'postgresql/orders\ndatabase': 'solid cylinder',
      'kafka:paid\nqueue': 'solid parallelogram',
    });
    expect([labels, dashed]).toEqual([shopLabels, 2]);
    expect((await draw(oddArchitecture)).names).toEqual(namesWithKinds((kind) => `\n${kind}`));
  });

  test('says under the title that a sample is an estimate', async () => {
    expect((await draw({ ...shop, sample: 0.01 })).title).toBe(
      '2026-03-04\nEstimated from 1% of the traces',
    );
  });

  test('draws awkward and empty graphs', async () => {
    const { names, labels } = await draw(awkward);
    expect([names.length, labels]).toEqual([4, awkwardLabels]);
    expect((await draw(viewOf([]))).names).toEqual([]);
  });
});

describe('Mermaid', () => {
  let browser;
  let tab;
  beforeAll(async () => {
    browser = await launchChromium();
    tab = await openTab(browser, 'about:blank');
    const path = createRequire(import.meta.url).resolve('@mermaid-js/tiny/dist/mermaid.tiny.js');
    await tab.page.addScriptTag({ path });
  }, 600_000);
  afterAll(() => browser?.close());

  async function draw(view) {
    const drawn = await tab.page.evaluate(
      async (source) => {
        document.body.innerHTML = (await mermaid.render('chart', source)).svg;
        const texts = (selector) =>
          [...document.querySelectorAll(selector)].map((node) => node.textContent).sort();
        return { names: texts('.node'), labels: texts('g.edgeLabel').filter(Boolean) };
      },
      await render(view, 'mermaid'),
    );
    expect(tab.problems).toEqual([]);
    return drawn;
  }

  test('draws odd names as they are', async () => {
    const { names, labels } = await draw(oddGraph);
    expect(names).toEqual(shownNames);
    expect(labels).toHaveLength(ODD_NAMES.length);
  });

  test('says in a title that a sample is an estimate', async () => {
    await draw({ ...shop, sample: 0.01 });
    expect(await tab.page.locator('.flowchartTitleText').textContent()).toBe(
      'Estimated from 1% of the traces',
    );
  });

  test('draws kinds, a node that is down in red, and inferred links dashed', async () => {
    const { names, labels } = await draw(shop);
    expect([names.length, labels]).toEqual([7, shopLabels]);
    const styles = (selector, property) =>
      tab.page
        .locator(selector)
        .evaluateAll((all, name) => all.map((each) => getComputedStyle(each)[name]), property);
    expect(await styles('.node.down :is(path, rect)', 'fill')).toContain('rgb(220, 38, 64)');
    const dashes = await styles('.flowchart-link', 'strokeDasharray');
    expect(dashes.filter((dash) => Number.parseFloat(dash) > 0)).toHaveLength(2);
    expect((await draw(oddArchitecture)).names).toEqual(namesWithKinds((kind) => ` (${kind})`));
  });

  test('draws awkward and empty graphs', async () => {
    const { names, labels } = await draw(awkward);
    expect([names.length, labels]).toEqual([4, awkwardLabels]);
    expect((await draw(viewOf([]))).names).toEqual([]);
  });
});
