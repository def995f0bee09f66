import { expect, test } from '@jest/globals';
import { linkSpans, OTEL_PEER_TAGS, SpanTags } from '@jsd/core';
import { brief, tagged, tallyOf } from './tagged-spans.ts';

const reader = new SpanTags(OTEL_PEER_TAGS);
const s = (head, tags, fields) => tagged(head, tags, fields, reader);
const orders = (operation) => ({
  'messaging.destination.name': 'orders',
  'messaging.operation': operation,
});
const follows = (...spanIds) => ({
  traceId: 'u',
  references: spanIds.map((spanId) => ({ traceId: 't', spanId })),
});
const producer = s('a shop producer', orders());

test.each([
  {
    rule: 'a consumer is called by its peer',
    spans: [producer, s('b bill consumer', orders(), follows('a'))],
    links: ['orders>bill 1', 'shop>orders 1'],
  },
  {
    rule: 'also if it has children, or a parent that only polls',
    spans: [s('a bill internal'), s('b bill consumer a', orders()), s('c pay server b')],
    links: ['bill>pay 1', 'orders>bill 1'],
  },
  {
    rule: 'once, if a receive span has a process span beneath it',
    spans: [s('a bill consumer', orders('receive')), s('b bill consumer a', orders('process'))],
    links: ['orders>bill 1'],
  },
  {
    rule: 'a client that receives is a consumer, and one that settles calls no one',
    spans: [s('a bill client', orders('receive')), s('b bill client', orders('settle'))],
    links: ['orders>bill 1'],
  },
  {
    rule: "a traced parent stands for a consumer's peer",
    spans: [producer, s('b bill consumer a', orders())],
    links: ['shop>bill 1'],
  },
  {
    rule: 'and so does any one link that was followed',
    spans: [producer, s('b bill consumer', orders(), follows('gone', 'a'))],
    spanLinks: true,
    links: ['shop>bill 1', 'shop>orders 1'],
  },
  {
    rule: 'but not links that lead nowhere',
    spans: [s('b bill consumer', orders(), follows('gone', 'lost'))],
    spanLinks: true,
    links: ['orders>bill 1'],
  },
  {
    rule: 'a database with a number is named by its system',
    spans: [s('a web client', { 'db.namespace': '0', 'db.system.name': 'redis' })],
    links: ['web>redis 1'],
  },
])('$rule', ({ spans, spanLinks, links }) => {
  expect(linkSpans(spans, { selfLinks: false, spanLinks }).map(brief)).toEqual(links);
});

test('client spans with neither a child nor a peer are counted as unlinked', () => {
  const trace = [
    s('a web client'),
    s('b web client'),
    s('c cart server b'),
    s('d web client', { 'peer.service': 'x' }),
  ];
  expect(tallyOf([trace], { rules: 'classic' }).clients).toEqual({ spans: 3, unlinked: 1 });
});
