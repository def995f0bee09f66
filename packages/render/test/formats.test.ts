import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { FORMATS, formatOfPath, render, showsLatency } from '../src/index.ts';
import { cafe, link, ODD_NAMES, oddGraph, viewOf } from './graphs.ts';

const lines = (...rows) => `${rows.join('\n')}\n`;
const pair = viewOf([link('web', 'db', 1200, 30, [0.25, 80, 1500]), link('end', 'web', 3)], ['db']);

describe.each(FORMATS)('%s', (format) => {
  test('does not depend on the order of the links', async () => {
    const reversed = { ...cafe, links: cafe.links.toReversed() };
    expect(await render(reversed, format)).toBe(await render(cafe, format));
  });

  test('gives odd names no hold on a terminal, and no line of their own', async () => {
    const plain = { ...oddGraph, title: '', links: ODD_NAMES.map((_, n) => link('hub', `s${n}`)) };
    const marks = (text) => text.match(/[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu);
    expect(marks(await render(oddGraph, format))).toEqual(marks(await render(plain, format)));
  });

  test('changes with latency exactly if it says that it shows it', async () => {
    const bare = { ...cafe, links: cafe.links.map(({ latencyMs, ...rest }) => rest) };
    expect((await render(bare, format)) !== (await render(cafe, format))).toBe(
      showsLatency(format),
    );
  });
});

test.each([
  ['table', 'PARENT  CHILD  CALLS  ERRORS\n'],
  ['json', '{"data":[]}\n'],
  ['csv', 'parent,child,callCount,errorCount,p50Ms,p95Ms,p99Ms\n'],
  ['mermaid', 'flowchart LR\n'],
])('a %s of no links is still well formed', async (format, expected) => {
  expect(await render(viewOf([]), format)).toBe(expected);
});

test.each([
  ['graph.html', 'html'],
  ['C:\\Graphs\\DAY.HTM ', 'html'],
  ['a.json/b.csv', 'csv'],
  ['2026.03.04.json', 'json'],
  ['g.gv', 'dot'],
  ['g.dot', 'dot'],
  ['g.mmd', 'mermaid'],
  ['g.txt', 'table'],
  ['g.png', undefined],
  ['g.json.gz', undefined],
  ['html', undefined],
])('the file %s has the format %s', (path, format) => {
  expect(formatOfPath(path)).toBe(format);
});

test('a table aligns figures, and marks a link that has no latency', async () => {
  expect(await render(pair, 'table')).toBe(
    lines(
      'PARENT  CHILD  CALLS  ERRORS      P50    P95    P99',
      'end     web        3       0        -      -      -',
      'web     db     1,200      30  0.25 ms  80 ms  1.5 s',
    ),
  );
});

test('JSON gives back any name exactly', async () => {
  const name = fc.oneof(
    fc.constantFrom(...ODD_NAMES, '\\\u202e', '\u007f'),
    fc.string({ unit: 'binary' }),
  );
  await fc.assert(
    fc.asyncProperty(name, name, async (parent, child) => {
      const text = await render(viewOf([link(parent, child, 2, 1)]), 'json');
      expect(JSON.parse(text)).toEqual({ data: [{ parent, child, callCount: 2, errorCount: 1 }] });
    }),
  );
});

test('JSON has latency on the links that have it', async () => {
  expect(await render(pair, 'json')).toBe(
    lines(
      '{"data":[',
      '{"parent":"end","child":"web","callCount":3,"errorCount":0},',
      '{"parent":"web","child":"db","callCount":1200,"errorCount":30,"latencyMs":{"p50":0.25,"p95":80,"p99":1500}}',
      ']}',
    ),
  );
});

test('CSV has plain numbers, and blanks for no latency', async () => {
  expect(await render(pair, 'csv')).toBe(
    lines(
      'parent,child,callCount,errorCount,p50Ms,p95Ms,p99Ms',
      'end,web,3,0,,,',
      'web,db,1200,30,0.25,80,1500',
    ),
  );
});

test.each([
  ['=1+1', "'=1+1"],
  ['+1', "'+1"],
  ['-1', "'-1"],
  ['@SUM(A1)', "'@SUM(A1)"],
  ['＝1+1', "'＝1+1"],
  ['  =1+1', "'  =1+1"],
  ['\t=1+1', '\\t=1+1'],
  ['a;=1+1', `"a;'=1+1"`],
  ['a,=1+1', '"a,=1+1"'],
  ['a"b', '"a""b"'],
  ['two\nlines', 'two\\nlines'],
  ['a-b=c', 'a-b=c'],
])('CSV keeps %j as text', async (name, cell) => {
  const [, row] = (await render(viewOf([link(name, name)]), 'csv')).split('\n');
  expect(row).toBe(`${cell},${cell},1,0,,,`);
});

test('DOT shows calls by width, errors by colour and peers by shape', async () => {
  const text = await render(pair, 'dot');
  expect(text).toContain('"db" [label="db", shape=cylinder, style=dashed];');
  expect(text).toContain(
    '"web" -> "db" [label="1,200 (2.5% failed)", penwidth=6, color="#ee7214"];',
  );
  expect(text).toContain('"end" -> "web" [label="3", penwidth=1.3, color="#8593a8"];');
});

test('Mermaid shows the same, and uses no name as an id', async () => {
  expect(await render(pair, 'mermaid')).toBe(
    lines(
      'flowchart LR',
      '  s0[("db")]',
      '  s1("end")',
      '  s2("web")',
      '  s1 -->|"3"| s2',
      '  s2 -->|"1,200 (2.5% failed)"| s0',
      '  linkStyle 0 stroke:#8593a8,stroke-width:1px',
      '  linkStyle 1 stroke:#ee7214,stroke-width:6px',
    ),
  );
});

test('no name or title adds a tag to the page', async () => {
  const tags = async (view) => (await render(view, 'html')).split('<').length;
  expect(await tags(oddGraph)).toBe(await tags(cafe));
});

test("the page is small, and carries its libraries' licences", async () => {
  const page = await render(cafe, 'html');
  expect(page.length).toBeLessThan(700_000);
  expect(page).toMatch(/cytoscape \d[\d.]+\s+Copyright/);
  expect(page).toMatch(/@dagrejs\/dagre \d[\d.]+\s+Copyright/);
});
