import { expect, test } from '@jest/globals';
import { decodeZipkinSpan, parseAliases } from '@jsd/core';
import fc from 'fast-check';
import { DAY, NOON_US } from './jaeger-spans.ts';
import { brief, tallyOf } from './tagged-spans.ts';

function span(id, parentId, kind, service, remote, fields) {
  return decodeZipkinSpan({
    traceId: '1',
    id,
    parentId,
    kind,
    timestamp: NOON_US,
    localEndpoint: { serviceName: service },
    remoteEndpoint: { serviceName: remote },
    ...fields,
  });
}

const graphOf = (trace, options) => tallyOf([trace], options, 'zipkin').day(DAY).graph;
const root = span('1', undefined, 'SERVER', 'web');

test('a span whose parent is missing is not hung under the root', () => {
  const trace = [root, span('5', '4', 'SERVER', 'stock'), span('6', '5', 'SERVER', 'price')];
  expect(graphOf(trace, { rules: 'classic' }).links().map(brief)).toContain('web>stock 1');
  expect(graphOf(trace).links().map(brief)).toEqual(['stock>price 1']);
  expect(graphOf(trace).nodes()).toMatchObject([
    { name: 'price', entryCalls: 0, orphanCalls: 0 },
    { name: 'stock', entryCalls: 0, orphanCalls: 1 },
    { name: 'web', entryCalls: 1, orphanCalls: 0 },
  ]);
});

test('remote endpoints have kinds and aliases, and a URL there is cut to its host', () => {
  const trace = [
    root,
    span('2', '1', 'CLIENT', 'web', 'mysql-shop', { tags: { 'sql.query': 'select 1' } }),
    span('3', '1', 'CLIENT', 'web', 'https://u:secret@api.stripe.com/pay'),
    span('4', '1', 'PRODUCER', 'web', 'kafka'),
    span('5', '4', 'CONSUMER', 'mail', 'kafka'),
    span('6', '1', 'CLIENT', 'web'),
  ];
  const tally = tallyOf([trace], { aliases: parseAliases('*.stripe.com=stripe') }, 'zipkin');
  const { graph } = tally.day(DAY);
  expect(graph.links().map(brief)).toEqual([
    'kafka>mail 1',
    'web>kafka 1',
    'web>mysql-shop 1',
    'web>stripe 1 inferred 1',
  ]);
  expect(graph.nodes().map(({ kind }) => kind)).toEqual([
    'queue',
    'service',
    'database',
    'external',
    'service',
  ]);
  expect(tally.untargetedCallers()).toEqual([{ service: 'web', calls: 1 }]);
});

test('neither order nor copies change the graph, even where ids clash', () => {
  const optional = (...values) => fc.constantFrom(undefined, ...values);
  const spans = fc.array(
    fc
      .tuple(
        fc.constantFrom('1', '2', '3', '4'),
        optional('1', '2', '3', '9'),
        optional('CLIENT', 'SERVER', 'PRODUCER', 'CONSUMER'),
        optional('web', 'cart'),
        optional('db', 'cart'),
        fc.record({ shared: fc.boolean(), tags: optional({ error: '' }, { 'db.system': 'x' }) }),
      )
      .map((fields) => span(...fields)),
    { maxLength: 12, size: 'max' },
  );
  const withRearranged = spans.chain((all) =>
    fc
      .subarray(all)
      .chain((resent) =>
        fc.shuffledSubarray([...all, ...resent], { minLength: all.length + resent.length }),
      )
      .map((rearranged) => [all, rearranged]),
  );
  fc.assert(
    fc.property(withRearranged, (traces) => {
      const [a, b] = traces.map((trace) => graphOf(trace));
      expect([a.links(), a.nodes()]).toEqual([b.links(), b.nodes()]);
    }),
    { numRuns: 300 },
  );
});
