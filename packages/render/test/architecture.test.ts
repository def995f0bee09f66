import { expect, test } from '@jest/globals';
import { FORMATS, render } from '../src/index.ts';
import { shownNodes } from '../src/nodes.ts';
import { inferred, link, node, oddArchitecture, shop, viewOf } from './graphs.ts';

const lines = (...rows) => `${rows.join('\n')}\n`;
const small = {
  ...viewOf([inferred(link('web', 'cart', 1200, 1200)), link('web', 'db', 3, 0, [1, 2, 3])]),
  nodes: [
    node('web', 'service', 1500, 2),
    node('cart', 'external'),
    node('db', 'database'),
    node('idle'),
  ],
};

test.each([
  {
    rule: 'an external host that fails every call',
    kind: 'external',
    links: [link('a', 'x', 10, 10)],
    isDown: true,
  },
  {
    rule: 'a database that fails every call',
    kind: 'database',
    links: [link('a', 'x', 10, 10)],
    isDown: true,
  },
  {
    rule: 'the calls of several callers, added up',
    kind: 'external',
    links: [link('a', 'x', 5, 5), link('b', 'x', 5, 5)],
    isDown: true,
  },
  { rule: 'too few calls to tell', kind: 'external', links: [link('a', 'x', 9, 9)], isDown: false },
  {
    rule: 'one success among many failures',
    kind: 'external',
    links: [link('a', 'x', 1000, 999)],
    isDown: false,
  },
  {
    rule: 'one caller that gets through',
    kind: 'external',
    links: [link('a', 'x', 99, 99), link('b', 'x')],
    isDown: false,
  },
  {
    rule: 'a queue that still delivers',
    kind: 'queue',
    links: [link('a', 'x', 99, 99), link('x', 'b')],
    isDown: false,
  },
  {
    rule: 'a service that wrote spans',
    kind: 'service',
    links: [link('a', 'x', 99, 99)],
    isDown: false,
  },
  {
    rule: 'a node that nothing calls',
    kind: 'queue',
    links: [link('x', 'b', 99, 99)],
    isDown: false,
  },
])('down is $isDown for $rule', ({ kind, links, isDown }) => {
  const nodes = shownNodes({ ...viewOf(links), nodes: [node('x', kind)] });
  expect(nodes.filter((each) => each.isDown).map(({ name }) => name)).toEqual(isDown ? ['x'] : []);
});

test.each(FORMATS)('%s does not depend on the order of the nodes', async (format) => {
  const reversed = { ...shop, nodes: shop.nodes.toReversed() };
  expect(await render(reversed, format)).toBe(await render(shop, format));
});

test.each(FORMATS.filter((format) => format !== 'html'))(
  "%s gives a node's odd name no hold on a terminal",
  async (format) => {
    expect(await render(oddArchitecture, format)).not.toMatch(
      /(?!\n)[\p{Cc}\p{Cs}\p{Bidi_Control}]/u,
    );
  },
);

test.each(['table', 'csv', 'dot', 'mermaid'])(
  'under the classic rules, %s has no word for a peer that fails every call',
  async (format) => {
    expect(await render(viewOf([link('web', 'db', 99, 99)], ['db']), format)).not.toMatch(/down/i);
  },
);

test('a table has a column of inferred calls, and lists the nodes below', async () => {
  expect(await render(small, 'table')).toBe(
    lines(
      'PARENT  CHILD  CALLS  ERRORS  INFERRED   P50   P95   P99',
      'web     cart   1,200   1,200     1,200     -     -     -',
      'web     db         3       0         0  1 ms  2 ms  3 ms',
      '',
      'NODE  KIND      ENTRY CALLS  ORPHAN CALLS',
      'cart  external            0             0  DOWN: every call to it failed',
      'db    database            0             0',
      'idle  service             0             0',
      'web   service         1,500             2',
    ),
  );
});

test('JSON gives every link its inferred calls, and adds the nodes', async () => {
  expect(await render(small, 'json')).toBe(
    lines(
      '{"data":[',
      '{"parent":"web","child":"cart","callCount":1200,"errorCount":1200,"inferredCount":1200},',
      '{"parent":"web","child":"db","callCount":3,"errorCount":0,"inferredCount":0,"latencyMs":{"p50":1,"p95":2,"p99":3}}',
      '],"nodes":[',
      '{"name":"cart","kind":"external","entryCalls":0,"orphanCalls":0},',
      '{"name":"db","kind":"database","entryCalls":0,"orphanCalls":0},',
      '{"name":"idle","kind":"service","entryCalls":0,"orphanCalls":0},',
      '{"name":"web","kind":"service","entryCalls":1500,"orphanCalls":2}',
      ']}',
    ),
  );
  expect(await render({ ...viewOf([]), nodes: [] }, 'json')).toBe('{"data":[],"nodes":[]}\n');
});

test("JSON gives back a node's odd name exactly", async () => {
  const { nodes } = JSON.parse(await render(oddArchitecture, 'json'));
  expect(new Set(nodes)).toEqual(new Set(oddArchitecture.nodes));
});

test('CSV adds its columns at the end', async () => {
  expect(await render(small, 'csv')).toBe(
    lines(
      'parent,child,callCount,errorCount,p50Ms,p95Ms,p99Ms,inferredCount,parentKind,childKind',
      'web,cart,1200,1200,,,,1200,service,external',
      'web,db,3,0,1,2,3,0,service,database',
    ),
  );
});

test.each([
  [5, '-->|"10 (50.0% inferred)"|'],
  [6, '-.->|"10 (60.0% inferred)"|'],
])('with %i of 10 calls inferred, a link is drawn as %s', async (count, arrow) => {
  const view = { ...viewOf([inferred(link('a', 'b', 10), count)]), nodes: [] };
  expect(await render(view, 'mermaid')).toContain(`s0 ${arrow} s1`);
});
