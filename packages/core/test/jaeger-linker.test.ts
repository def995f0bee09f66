import { expect, test } from '@jest/globals';
import { linkSpans } from '@jsd/core';
import fc from 'fast-check';
import { messySpans, span } from './jaeger-spans.ts';

const ref = (spanId, traceId = 't') => ({ traceId, spanId });
const web = span({ id: 'a', service: 'web' });
const cart = span({ id: 'b', service: 'cart', parentId: 'a' });
const brief = ({ parent, child, callCount, errorCount }) =>
  `${parent}>${child} ${callCount}${errorCount ? ` errors ${errorCount}` : ''}`;

test.each([
  { rule: 'a parent links to its child', trace: [web, cart], links: ['web>cart 1'] },
  { rule: 'a missing parent yields no link', trace: [cart], links: [] },
  {
    rule: 'a parent named by field and by reference counts once',
    trace: [web, { ...cart, references: [ref('a'), ref('a')] }],
    links: ['web>cart 1'],
  },
  {
    rule: 'each of several parents gives a call',
    trace: [web, span({ id: 'c', service: 'cron' }), { ...cart, references: [ref('c')] }],
    links: ['cron>cart 1', 'web>cart 1'],
  },
  { rule: 'a span is not its own parent', trace: [{ ...web, parentId: 'a' }], links: [] },
  {
    rule: 'spans stored twice count once, and keep their children',
    trace: [web, { ...web }, cart, { ...cart }],
    links: ['web>cart 1'],
  },
  {
    rule: 'a copy that adds an error marks the call',
    trace: [web, cart, { ...cart, error: true }],
    links: ['web>cart 1 errors 1'],
  },
  {
    rule: "a caller's error is not the call's",
    trace: [{ ...web, error: true }, cart],
    links: ['web>cart 1'],
  },
  {
    rule: 'calls within a service count',
    trace: [web, { ...cart, service: 'web' }],
    links: ['web>web 1'],
  },
  {
    rule: 'self-links can be dropped',
    trace: [web, { ...cart, service: 'web' }],
    options: { selfLinks: false },
    links: [],
  },
  ...[
    ['client', 'server'],
    ['producer', 'consumer'],
  ].map(([sending, receiving]) => ({
    rule: `of a ${sending} and a ${receiving} with one id, the first owns the parent and the second the children`,
    trace: [
      span({ id: 'r', service: 'edge' }),
      { ...web, kind: sending, parentId: 'r', peer: 'cart-alias' },
      span({ id: 'a', service: 'cart', kind: receiving, parentId: 'r' }),
      span({ id: 'c', service: 'pay', parentId: 'a' }),
    ],
    links: ['cart>pay 1', 'edge>web 1', 'web>cart 1'],
  })),
  {
    rule: 'a leaf calls its peer',
    trace: [{ ...web, kind: 'client', peer: 'db', error: true }],
    links: ['web>db 1 errors 1'],
  },
  {
    rule: 'a span with a child does not call its peer',
    trace: [{ ...web, peer: 'db' }, cart],
    links: ['web>cart 1'],
  },
  {
    rule: 'a server does not call its peer',
    trace: [{ ...web, kind: 'server', peer: 'browser' }],
    links: [],
  },
  { rule: 'a blank peer is no peer', trace: [{ ...web, peer: ' ' }], links: [] },
  {
    rule: 'a cycle gives each of its calls once',
    trace: [{ ...web, parentId: 'b' }, cart],
    links: ['cart>web 1', 'web>cart 1'],
  },
  {
    rule: 'a reference to another trace is not followed unasked',
    trace: [web, span({ traceId: 'u', id: 'a', service: 'mail', references: [ref('a')] })],
    links: [],
  },
  {
    rule: 'a reference to another trace counts when asked for',
    trace: [web, span({ traceId: 'u', id: 'a', service: 'mail', references: [ref('a')] })],
    options: { spanLinks: true },
    links: ['web>mail 1'],
  },
  {
    rule: "names of Object's own properties are ordinary names",
    trace: [
      { ...web, service: '__proto__' },
      { ...cart, service: 'constructor' },
    ],
    links: ['__proto__>constructor 1'],
  },
])('$rule', ({ trace, options, links }) => {
  expect(linkSpans(trace, options).map(brief)).toEqual(links);
});

test('a chain 100,000 deep is linked whole', () => {
  const chain = Array.from({ length: 100_000 }, (_, depth) =>
    span({ id: `${depth}`, parentId: `${depth - 1}`, service: depth % 2 ? 'odd' : 'even' }),
  );
  expect(linkSpans(chain).map(brief)).toEqual(['even>odd 50000', 'odd>even 49999']);
});

test('200,000 copies of one span are one span', () => {
  const copies = Array.from({ length: 200_000 }, () => ({ ...cart }));
  expect(linkSpans([web, ...copies]).map(brief)).toEqual(['web>cart 1']);
});

test('neither order nor duplicates change the graph', () => {
  const withRearranged = messySpans.chain((spans) =>
    fc
      .subarray(spans)
      .map((resent) => [...spans, ...structuredClone(resent)])
      .chain((all) => fc.shuffledSubarray(all, { minLength: all.length }))
      .map((rearranged) => [spans, rearranged]),
  );
  const options = { latency: true, spanLinks: true };
  fc.assert(
    fc.property(withRearranged, ([spans, rearranged]) => {
      expect(linkSpans(rearranged, options)).toEqual(linkSpans(spans, options));
    }),
    { numRuns: 300 },
  );
});
