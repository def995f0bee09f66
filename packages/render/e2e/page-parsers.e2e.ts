import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { systemCommand } from '@jsd/testkit';
import { printable, render } from '../src/index.ts';
import { link, ODD_NAMES, oddGraph, viewOf } from '../test/graphs.ts';
import { launchChromium, openTab } from './browser.ts';

const shownNames = ['hub', ...ODD_NAMES.map(printable)].sort();

// An empty name, one too long for Graphviz, two that print alike, a self-link and both rate signs.
const awkward = viewOf([
  link('', 'x'.repeat(20_000), 10_000, 1),
  link('a\n', 'a\\n', 10_000, 9999),
  link('a\n', 'a\n'),
]);
const awkwardLabels = ['1', '10,000 (<0.1% failed)', '10,000 (>99.9% failed)'];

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
    };
  }

  test('draws odd names as they are', async () => {
    const { title, names, labels } = await draw(oddGraph);
    expect({ title, names }).toEqual({ title: printable(oddGraph.title), names: shownNames });
    expect(labels).toHaveLength(ODD_NAMES.length);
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

  test('draws awkward and empty graphs', async () => {
    const { names, labels } = await draw(awkward);
    expect([names.length, labels]).toEqual([4, awkwardLabels]);
    expect((await draw(viewOf([]))).names).toEqual([]);
  });
});
