import { describe, expect, test } from '@jest/globals';
import { deafListener, explainCall, linkSpans, linkTrace, traceBreaks } from '@jsd/core';
import { DAY, NOON_US } from './jaeger-spans.ts';
import { ARCHITECTURE, brief, graphOf, tagged as s, tallyOf } from './tagged-spans.ts';

const host = (name) => ({ 'server.address': name });
const FAILED = { error: true };
const kafka = (operation, destination = 'orders') => ({
  'messaging.system': 'kafka',
  'messaging.destination.name': destination,
  'messaging.operation.type': operation,
});

function testRules(rows) {
  test.each(rows)('$rule', ({ spans, options, links }) => {
    expect(linkSpans(spans, { ...ARCHITECTURE, ...options }).map(brief)).toEqual(links);
  });
}

describe('answered calls', () => {
  testRules([
    {
      rule: 'work within a service is no call',
      spans: [s('a web server'), s('b web internal a'), s('c web client b'), s('d cart server c')],
      links: ['web>cart 1'],
    },
    {
      rule: 'a service that answers with two instrumentations is called once',
      spans: [s('a web client'), s('b cart server a'), s('c cart server a'), s('d cart server b')],
      links: ['web>cart 1'],
    },
    {
      rule: 'a client calls each service that answers it',
      spans: [s('a web client'), s('b cart server a'), s('c pay server a')],
      links: ['web>cart 1', 'web>pay 1'],
    },
    {
      rule: 'with no client span, each child in another service is a call',
      spans: [s('a web server'), s('b cart server a'), s('c cart - a')],
      links: ['web>cart 2'],
    },
    {
      rule: 'a service may call itself',
      spans: [s('a web client'), s('b web server a')],
      links: ['web>web 1'],
    },
    {
      rule: 'with self-links off, a lost answer to itself makes no node either',
      spans: [s('a web client', host('lb')), s('b web server a'), s('c web client', host('lb'))],
      options: { selfLinks: false },
      links: [],
    },
    {
      rule: 'a call fails if either end says so',
      spans: [
        s('a web client', FAILED),
        s('b cart server a'),
        s('c web client'),
        s('d cart server c', FAILED),
      ],
      links: ['web>cart 2 errors 2'],
    },
    {
      rule: 'a client is answered through a local span',
      spans: [
        s('a web client', { ...host('lb'), ...FAILED }),
        s('b web internal a'),
        s('c cart server b'),
      ],
      links: ['web>cart 1 errors 1'],
    },
    {
      rule: 'a client and a server that share an id are one call',
      spans: [s('a web client', host('lb')), s('a cart server')],
      links: ['web>cart 1'],
    },
    {
      rule: "a client span under the database's own name is the answer, not a second call",
      spans: [s('a web server'), s('b mysql client a', { 'peer.service': 'mysql' })],
      links: ['web>mysql 1'],
    },
    {
      rule: 'nor is it a call to itself when its caller is lost',
      spans: [s('b mysql client a', { 'peer.service': 'mysql' })],
      links: [],
    },
    {
      rule: 'a followed reference to another trace is a call',
      spans: [
        s('a web internal'),
        s('b mail server', {}, { traceId: 'u', references: [{ traceId: 't', spanId: 'a' }] }),
      ],
      options: { spanLinks: true },
      links: ['web>mail 1'],
    },
    {
      rule: 'unless the client that it refers to has given that call',
      spans: [
        s('a web client', host('mail')),
        s('b mail server', {}, { traceId: 'u', references: [{ traceId: 't', spanId: 'a' }] }),
      ],
      options: { spanLinks: true },
      links: ['web>mail 1 inferred 1'],
    },
  ]);

  test("a call lasts as long as its client span, and belongs to its callee's day", () => {
    const spans = [
      s('a web client', {}, { durationUs: 900_000, startUs: NOON_US - 13 * 3_600_000_000 }),
      s('b cart server a', {}, { durationUs: 1000 }),
    ];
    const graph = graphOf(spans, { latency: true });
    expect(graph.links()[0].latencyMs.p50).toBeCloseTo(900, -1.3);
    expect(graph.nodes().map(({ kind }) => kind)).toEqual(['service', 'service']);
  });
});

describe('unanswered calls', () => {
  testRules([
    {
      rule: 'a local child changes nothing',
      spans: [
        s('a web client', { ...host('cart'), ...FAILED }),
        s('b web internal a'),
        s('c web client a'),
      ],
      links: ['web>cart 1 errors 1 inferred 1'],
    },
    {
      rule: 'of nested clients, those beneath that have a target count',
      spans: [
        s('a web client', host('x')),
        s('b web client a', host('y')),
        s('c web client a', host('y')),
      ],
      links: ['web>y 2 inferred 2'],
    },
    {
      rule: 'a retry whose first try went unanswered is two calls',
      spans: [
        s('a web client', host('cart')),
        s('b web client a', host('cart')),
        s('c web client a', host('cart')),
        s('d cart server c'),
      ],
      links: ['web>cart 2 inferred 1'],
    },
    {
      rule: 'a link to an earlier try does not make that try answered',
      spans: [
        s('a web server'),
        s('b web client a', host('cart'), { startUs: NOON_US + 1 }),
        s('c web client a', host('cart'), { references: [{ traceId: 't', spanId: 'b' }] }),
        s('d cart server c'),
      ],
      links: ['web>cart 2 inferred 1'],
    },
    {
      rule: 'an internal or a server span calls no one',
      spans: [
        s('a web internal', { 'peer.service': 'x' }),
        s('b web server', { 'peer.service': 'x' }),
      ],
      links: [],
    },
    {
      rule: 'a span with no kind is a client only with a peer tag or a database',
      spans: [
        s('a web -', { 'peer.service': 'x' }),
        s('b web -', { 'db.system': 'redis' }),
        s('c web -', host('y')),
      ],
      links: ['web>redis 1', 'web>x 1 inferred 1'],
    },
    {
      rule: 'a span made by hand needs only a peer',
      spans: [s('a web client', {}, { peer: 'x' })],
      links: ['web>x 1 inferred 1'],
    },
    {
      rule: 'clients on a cycle each count',
      spans: [s('a web client b', host('x')), s('b web client a', host('y'))],
      links: ['web>x 1 inferred 1', 'web>y 1 inferred 1'],
    },
  ]);

  test('nested clients with no target are one call that is not on the graph', () => {
    const tally = tallyOf([
      [s('a web client'), s('b web client a'), s('c cron client'), s('d cron client')],
    ]);
    expect(tally.clients).toEqual({ spans: 4, unlinked: 3 });
    expect(tally.untargetedCallers()).toEqual([
      { service: 'cron', calls: 2 },
      { service: 'web', calls: 1 },
    ]);
  });

  test('a chain of 100,000 clients is one call', () => {
    const chain = Array.from({ length: 100_000 }, (_, n) =>
      s(`${n} web client ${n - 1}`, host('x')),
    );
    expect(linkSpans(chain, ARCHITECTURE).map(brief)).toEqual(['web>x 1 inferred 1']);
  });
});

describe('databases', () => {
  const search = { 'db.system': 'elasticsearch', ...host('es') };
  testRules([
    {
      rule: 'a database span stands for the clients beneath it',
      spans: [
        s('a web client', search),
        s('b web client a', host('es')),
        s('c web client a', host('es-2')),
      ],
      links: ['web>elasticsearch:es 1'],
    },
    {
      rule: 'a traced service that answers a database span is the database, even when its span is lost',
      spans: [
        s('a web client', search),
        s('b web client a', host('es')),
        s('c finder server b'),
        s('d web client', search),
      ],
      links: ['web>finder 2 inferred 1'],
    },
    {
      rule: 'a call elsewhere beneath a database span says nothing of the database',
      spans: [
        s('a web client', search),
        s('b web client a', host('cart')),
        s('c cart server b'),
        s('d web client', search),
      ],
      links: ['web>cart 1', 'web>elasticsearch:es 1'],
    },
  ]);
});

describe('queues', () => {
  const through = ['kafka:orders>bill 1', 'shop>kafka:orders 1'];
  testRules([
    {
      rule: 'a message goes through its queue, with no direct link',
      spans: [s('a shop producer', kafka('send')), s('b bill consumer a', kafka('process'))],
      links: through,
    },
    {
      rule: 'also across traces, followed or not',
      spans: [
        s('a shop producer', kafka()),
        s('b bill consumer', kafka(), {
          traceId: 'u',
          references: [{ traceId: 't', spanId: 'a' }],
        }),
      ],
      options: { spanLinks: true },
      links: through,
    },
    {
      rule: 'process counts over receive, send over create, and settle never, in any traces',
      spans: [
        s('a shop producer', kafka('create')),
        s('b shop client', kafka('publish'), { traceId: 'u' }),
        s('c bill client', kafka('receive')),
        s('d bill consumer', kafka('process'), { traceId: 'u' }),
        s('e bill client', kafka('settle')),
      ],
      links: through,
    },
    {
      rule: 'without those, create and receive count',
      spans: [
        s('a shop producer', kafka('create')),
        s('b bill client', kafka('receive')),
        s('c bill consumer', kafka('process', 'x')),
      ],
      links: ['kafka:orders>bill 1', 'kafka:x>bill 1', 'shop>kafka:orders 1'],
    },
    {
      rule: "two libraries' spans for one step count once",
      spans: [
        s('a shop producer', kafka('send')),
        s('b shop producer a', kafka('send')),
        s('c bill consumer b', kafka('process')),
        s('d bill consumer c', kafka('process')),
      ],
      links: through,
    },
    {
      rule: "a producer stands for the clients beneath it, but a consumer's work is its own",
      spans: [
        s('a shop producer', kafka('send')),
        s('b shop client a', host('broker')),
        s('c bill consumer a', kafka('process')),
        s('d bill client c', host('bank')),
      ],
      links: ['bill>bank 1 inferred 1', ...through],
    },
    {
      rule: 'the attributes of the producer alone are enough',
      spans: [s('a shop producer', kafka('send')), s('b bill consumer a')],
      links: through,
    },
    {
      rule: 'and so are those of the consumers',
      spans: [
        s('a shop producer'),
        s('b bill consumer a', kafka('process')),
        s('c bill consumer a', kafka('receive')),
      ],
      links: through,
    },
    {
      rule: 'with no messaging attributes the link is direct',
      spans: [
        s('a shop producer', { 'peer.service': 'mq' }),
        s('b bill consumer a', { 'peer.service': 'mq' }),
      ],
      links: ['shop>bill 1'],
    },
    {
      rule: 'and an end that stands alone is linked with its peer',
      spans: [
        s('a shop producer', { 'peer.service': 'mq' }),
        s('b bill consumer', { 'peer.service': 'mq' }),
      ],
      links: ['mq>bill 1', 'shop>mq 1'],
    },
  ]);
});

test('every traced service is a node, and no caller is invented for a server with no parent', () => {
  const graph = graphOf([
    s('a web server'),
    s('b web client a', host('api.example.com')),
    s('c web client a', { 'db.system': 'redis' }),
    s('d web producer a', kafka('send')),
    s('e idle server gone'),
  ]);
  const node = (name, kind, entryCalls = 0, orphanCalls = 0) => ({
    name,
    kind,
    entryCalls,
    orphanCalls,
  });
  expect(graph.nodes()).toEqual([
    node('api.example.com', 'external'),
    node('idle', 'service', 0, 1),
    node('kafka:orders', 'queue'),
    node('redis', 'database'),
    node('web', 'service', 1),
  ]);
  expect(graph.peers()).toEqual(['api.example.com', 'kafka:orders', 'redis']);
  expect(
    tallyOf([[s('a web server')]], { rules: 'classic' })
      .day(DAY)
      .graph.nodes(),
  ).toBeUndefined();
});

test('a service breaks the trace if it starts traces while calls to it succeed unanswered', () => {
  const graph = graphOf([
    s('a web client', host('legacy')),
    s('b legacy server', {}, { traceId: 'u' }),
    s('c web client', { ...host('down'), ...FAILED }),
    s('d down server', {}, { traceId: 'u' }),
  ]);
  expect(traceBreaks(graph)).toEqual([
    { caller: 'web', service: 'legacy', calls: 1, entryCalls: 1 },
  ]);
});

test('a listener hears the rule of each call, and what one trace cannot tell', () => {
  const heard = {};
  const call = (span, each) => {
    heard[span.id] = explainCall(each);
  };
  const trace = [
    s('a web client'),
    s('b cart server a'),
    s('c web client', host('x')),
    s('d web client', kafka('receive')),
    s('e web client', { 'db.system': 'redis' }),
  ];
  linkTrace(trace, { ...deafListener, call }, ARCHITECTURE);
  expect(heard).toEqual({
    b: { rule: 'a span of the callee answers it' },
    c: {
      rule: expect.stringMatching(/no span answers.*server\.address/),
      unknown: expect.stringMatching(/other calls/),
    },
    d: {
      rule: expect.stringMatching(/reads the queue/),
      unknown: expect.stringMatching(/no process spans/),
    },
    e: { rule: 'the database is named by db.system' },
  });
});
