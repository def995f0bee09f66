import { describe, expect, test } from '@jest/globals';
import {
  deafListener,
  Graph,
  linkZipkinTrace,
  type ZipkinKind,
  type ZipkinSpan,
  zipkinTraceTimeUs,
} from '@jsd/core';
import fc from 'fast-check';

type Details = Partial<ZipkinSpan> & { peer?: string };

/** `path` is `id` or `parentId/id`. */
const spanOf =
  (kind?: ZipkinKind) =>
  (path: string, service?: string, { peer, ...details }: Details = {}): ZipkinSpan => ({
    traceId: 't',
    id: path.split('/').at(-1) as string,
    parentId: path.split('/').at(-2),
    kind,
    local: service ? { serviceName: service } : undefined,
    remote: peer ? { serviceName: peer } : undefined,
    ...details,
  });
const client = spanOf('CLIENT');
const server = spanOf('SERVER');
const producer = spanOf('PRODUCER');
const consumer = spanOf('CONSUMER');
const local = spanOf();
const shared = true;
const error = true;
const on = (serviceName: string, ipv4: string) => ({ serviceName, ipv4 });

function linksOf(trace: ZipkinSpan[], options = {}) {
  const graph = new Graph();
  linkZipkinTrace(trace, { ...deafListener, call: (_, call) => graph.add(call) }, options);
  return graph
    .links()
    .map((link) => `${link.parent}>${link.child} ${link.callCount} ${link.errorCount}`);
}

const root = server('a', 'web');

describe('links, as "parent>child calls errors"', () => {
  test.each<[string, ZipkinSpan[], string[]]>([
    ['an empty trace gives nothing', [], []],
    ['a root with no known caller gives nothing', [root], []],
    ['a root server links from its remote', [server('a', 'web', { peer: 'app' })], ['app>web 1 0']],
    [
      'a childless client links to its remote',
      [client('a', 'web', { peer: 'db' })],
      ['web>db 1 0'],
    ],
    [
      'both halves of a shared span are one call',
      [root, client('a/b', 'web'), server('a/b', 'cart', { shared })],
      ['web>cart 1 0'],
    ],
    [
      "the server's own name beats the name that its client gave it",
      [client('a', 'web', { peer: 'cart-lb' }), server('a/b', 'cart', { peer: 'proxy' })],
      ['web>cart 1 0'],
    ],
    [
      'a server half without the shared flag is taken for shared',
      [root, client('a/b', 'web'), server('b', 'cart')],
      ['web>cart 1 0'],
    ],
    [
      'a shared span whose client is missing hangs under the root, not under its parent id',
      [root, server('a/b', 'cart'), server('b/c', 'pay', { shared })],
      ['web>cart 1 0', 'web>pay 1 0'],
    ],
    [
      'a retry that reaches two servers under one id is two calls, each with its own children',
      [
        client('a', 'web'),
        server('a', '', { shared, local: on('cart', '10.0.0.1') }),
        server('a', '', { shared, local: on('cart', '10.0.0.2') }),
        client('a/b', '', { local: on('cart', '10.0.0.2'), peer: 'db' }),
      ],
      ['cart>db 1 0', 'web>cart 2 0'],
    ],
    [
      'a child on another endpoint than the shared span hangs under the client',
      [
        client('a', 'web'),
        server('a', '', { shared, local: on('cart', '10.0.0.1') }),
        client('a/b', 'cart', { peer: 'db' }),
      ],
      ['cart>db 1 0', 'web>cart 2 0'],
    ],
    [
      'a span stored twice counts once',
      [root, server('a/b', 'cart'), server('a/b', 'cart')],
      ['web>cart 1 0'],
    ],
    [
      'a copy changes nothing, even when it follows a rival on another port',
      [80, 81, 80].map((port) =>
        client('x/a', '', { local: { serviceName: 'web', port }, peer: `db${port}` }),
      ),
      ['web>db81 1 0'],
    ],
    [
      'a span sent in pieces is put together',
      [local('a', '', { peer: 'db' }), client('a', 'web'), local('a', '', { error })],
      ['web>db 1 1'],
    ],
    [
      'of two spans that clash over an id, the last in merge order stays',
      [root, server('a/b', 'pay'), server('a/b', 'cart')],
      ['web>pay 1 0'],
    ],
    [
      "a second span with the root's id takes the root's children with it",
      [server('a', 'cart'), root, server('a/b', 'pay')],
      [],
    ],
    [
      'local spans between two services are looked through',
      [root, local('a/b', 'web'), local('b/c'), server('c/d', 'cart')],
      ['web>cart 1 0'],
    ],
    [
      'a client with only a local child gives nothing',
      [client('a', 'web', { peer: 'db' }), local('a/b', 'web')],
      [],
    ],
    [
      'a span with no kind and both names is a client, even with children',
      [local('a', 'web', { peer: 'db' }), local('a/b', 'web')],
      ['web>db 1 0'],
    ],
    [
      'a client in another service than its parent reveals an uninstrumented hop',
      [root, client('a/b', 'cart', { peer: 'db', error })],
      ['cart>db 1 1', 'web>cart 1 0'],
    ],
    [
      'a nameless client borrows the name above it',
      [root, client('a/b', '', { peer: 'db' })],
      ['web>db 1 0'],
    ],
    ['an orphan hangs under the root', [root, server('x/b', 'cart')], ['web>cart 1 0']],
    [
      'of two roots, the one with the lower id adopts the other',
      [server('b', 'cart'), root],
      ['web>cart 1 0'],
    ],
    [
      'without a root, orphans stay apart and keep their children',
      [server('x/a', 'web'), server('x/b', 'pay'), server('a/c', 'cart')],
      ['web>cart 1 0'],
    ],
    ['a cycle gives nothing', [root, server('c/b', 'cart'), server('b/c', 'pay')], []],
    [
      'messages link to and from their broker',
      [producer('a', 'web', { peer: 'kafka', error }), consumer('a/b', 'mail', { peer: 'kafka' })],
      ['kafka>mail 1 0', 'web>kafka 1 1'],
    ],
    ['messages with no broker give nothing', [producer('a', 'web'), consumer('a/b', 'mail')], []],
    [
      'a consumer can call a server',
      [consumer('a', 'mail'), server('a/b', 'smtp')],
      ['mail>smtp 1 0'],
    ],
    [
      "a client's error passes to its direct child",
      [client('a', 'web', { error }), server('a/b', 'cart')],
      ['web>cart 1 1'],
    ],
    [
      "a client's error does not pass to its shared half",
      [client('a', 'web', { error }), server('a', 'cart', { shared })],
      ['web>cart 1 0'],
    ],
    [
      "a nameless client's error is not passed on",
      [client('a', '', { error }), server('a/b', 'cart', { peer: 'web' })],
      ['web>cart 1 0'],
    ],
    ['a service can call itself', [client('a', 'web'), server('a/b', 'web')], ['web>web 1 0']],
  ])('%s', (_, trace, links) => {
    expect(linksOf(trace)).toEqual(links);
  });

  test('self-links can be turned off', () => {
    expect(linksOf([root, server('a/b', 'web')], { selfLinks: false })).toEqual([]);
  });

  test('a chain 100,000 deep needs no stack, and no walk back up', () => {
    const chain = Array.from({ length: 100_000 }, (_, depth) =>
      local(depth === 0 ? 'a/0' : `${depth - 1}/${depth}`, 'web', { peer: 'db' }),
    );
    expect(linksOf([root, ...chain])).toEqual(['web>db 100000 0']);
  });

  test('30,000 servers can share one id', () => {
    const servers = Array.from({ length: 30_000 }, (_, port) => {
      const endpoint = { serviceName: 'cart', port: port + 1 };
      return [
        server('a', '', { shared, local: endpoint }),
        client(`a/${port}`, '', { local: endpoint, peer: 'db' }),
      ];
    });
    expect(linksOf([client('a', 'web'), ...servers.flat()])).toEqual([
      'cart>db 30000 0',
      'web>cart 30000 0',
    ]);
  });
});

describe('the listener', () => {
  test('hears of a missing parent, and which end of a call is only a name', () => {
    const heard: string[] = [];
    linkZipkinTrace(
      [server('a', 'web', { peer: 'app', startUs: 7 }), client('x/b', 'web', { peer: 'db' })],
      {
        ...deafListener,
        call: (span, call) => heard.push(`${span.id}: ${call.peer} is a peer, at ${call.atUs}`),
        missingParent: (span, id) => heard.push(`${span.id}: no ${id}`),
      },
    );
    expect(heard).toEqual(['a: parent is a peer, at 7', 'b: no x', 'b: child is a peer, at 7']);
  });

  test('hears every span placed once, after its parent, and then a call or a reason', () => {
    const optional = <T>(...values: T[]) => fc.constantFrom(undefined, ...values);
    const endpoint = optional({ serviceName: 'web' }, on('web', '10.0.0.1'), { serviceName: 'db' });
    const messySpan = fc
      .record({
        traceId: fc.constant('t'),
        id: fc.constantFrom('a', 'b', 'c', 'd'),
        parentId: optional('a', 'b', 'c', 'x'),
        kind: optional<ZipkinKind>('CLIENT', 'SERVER', 'PRODUCER', 'CONSUMER'),
        shared: fc.boolean(),
        local: endpoint,
        remote: endpoint,
      })
      .filter((span) => span.id !== span.parentId && !(span.shared && span.kind === 'CLIENT'));
    fc.assert(
      fc.property(fc.array(messySpan, { maxLength: 12 }), (trace) => {
        const placed = new Set<ZipkinSpan>();
        const explained = new Set<ZipkinSpan>();
        linkZipkinTrace(trace, {
          ...deafListener,
          placed(span, parent) {
            expect([placed.has(span), !parent || placed.has(parent)]).toEqual([false, true]);
            placed.add(span);
          },
          call: (span) => explained.add(span),
          noCall: (span) => explained.add(span),
        });
        expect([...explained]).toEqual([...placed]);
        const ids = (spans: Iterable<ZipkinSpan>) => new Set([...spans].map(({ id }) => id));
        expect(ids(placed)).toEqual(ids(trace));
      }),
    );
  });
});

test.each<[string, ZipkinSpan[], number | undefined]>([
  [
    'its root, even if a child began earlier',
    [local('a/b', '', { startUs: 1 }), local('a', '', { startUs: 2 })],
    2,
  ],
  [
    'the earliest of its roots',
    [local('a', '', { startUs: 3 }), local('b', '', { startUs: 2 })],
    2,
  ],
  [
    'the client half of a shared root',
    [server('a', '', { shared, startUs: 1 }), client('a', '', { startUs: 2 })],
    2,
  ],
  [
    'its earliest span, if the root is untimed',
    [root, local('a/b', '', { startUs: 5 }), local('a/c', '', { startUs: 4 })],
    4,
  ],
  ['nothing, if no span is timed', [root], undefined],
])('a trace is dated by %s', (_, trace, timeUs) => {
  expect(zipkinTraceTimeUs(trace)).toBe(timeUs);
});

test('a resent span is a copy whatever else its store has put on it', () => {
  const onPort = (port: number, peer: string) =>
    client('a/b', 'web', { peer, local: { serviceName: 'web', port } });
  const trace = [root, onPort(1, 'db'), onPort(2, 'cache')];
  const resent = { ...onPort(1, 'db'), error: false, piece: 2 };
  expect(linksOf([...trace, resent])).toEqual(linksOf(trace));
});
