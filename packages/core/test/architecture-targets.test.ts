import { describe, expect, test } from '@jest/globals';
import {
  linkSpans,
  OTEL_PEER_TAGS,
  parseAliases,
  parseServiceName,
  SpanTags,
  spanFieldsFor,
  UsageError,
} from '@jsd/core';
import fc from 'fast-check';
import { ARCHITECTURE, tagged } from './tagged-spans.ts';

const host = (name, port) => ({ 'server.address': name, 'server.port': port });
const rpc = (service) => ({ 'rpc.service': service });

/** Where one unanswered call of `web` goes, on a day with these other `[caller, tags, answerer]`. */
function nodeOf(tags, { calls = [], traced = [], caller = 'web', ...options } = {}) {
  const spans = [
    tagged(`x ${caller} client`, { ...tags, error: true }),
    ...traced.map((service, n) => tagged(`t${n} ${service} server`)),
    ...calls.flatMap(([from, itsTags, answerer], n) => [
      tagged(`c${n} ${from} client`, itsTags),
      ...(answerer ? [tagged(`s${n} ${answerer} server c${n}`)] : []),
    ]),
  ];
  return linkSpans(spans, { ...ARCHITECTURE, ...options }).find(({ errorCount }) => errorCount > 0)
    ?.child;
}

test.each([
  [{ 'peer.service': 'a', 'service.peer.name': 'b', upstream_cluster: 'c' }, 'a'],
  [{ 'service.peer.name': 'b', upstream_cluster: 'c' }, 'b'],
  [{ upstream_cluster: 'c', ...host('d') }, 'c'],
  [
    { upstream_cluster: 'outbound|9080|v1|reviews.shop.svc.cluster.local;' },
    'reviews.shop.svc.cluster.local',
  ],
  [{ upstream_cluster: 'PassthroughCluster', 'http.url': 'http://httpbin.org/get' }, 'httpbin.org'],
  [{ upstream_cluster: '-', 'http.host': 'Shop.Example.com.:8080' }, 'shop.example.com'],
  [{ 'net.peer.name': 'dns:///cart:7070', ...rpc('shop.Cart') }, 'cart'],
  [{ 'http.url': 'cart:7070/items?id=1' }, 'cart'],
  [{ 'http.url': 'items/7' }, undefined],
  [{ 'http.url': '/items/7' }, undefined],
  [{ 'url.full': 'file:///etc/app.json' }, undefined],
  [{ 'url.full': 'http://[2001:db8::1]:80/' }, 'unnamed-ip'],
  [{ ...host('10.0.0.1'), ...rpc('shop.Cart') }, 'shop.Cart'],
  [{ 'rpc.method': 'shop.Cart/Get' }, 'shop.Cart'],
  [{ 'grpc.method': '/shop.Cart/Get' }, 'shop.Cart'],
  [{ name: '/shop.Cart/Get' }, 'shop.Cart'],
  [{ name: '/api.v1/users' }, undefined],
  [rpc('grpc.health.v1.Health'), undefined],
  [{ 'db.system.name': 'redis', 'db.namespace': 0, ...host('cache', 6379) }, 'redis:cache/0'],
  [{ 'db.type': 'sql', 'db.instance': 'shop' }, 'sql/shop'],
  [{ 'db.system': 'mysql', 'peer.service': 'orders-db', ...host('x') }, 'orders-db'],
  [
    { 'messaging.system': 'kafka', 'messaging.destination': 'orders', ...host('x') },
    'kafka:orders',
  ],
  [
    { 'messaging.system': 'pulsar', 'messaging.destination': 'persistent://a/b/c' },
    'pulsar:persistent://a/b/c',
  ],
  [
    {
      'messaging.system': 'jms',
      'messaging.destination': 'q7',
      'messaging.destination.anonymous': 'true',
    },
    'jms',
  ],
  [{ 'messaging.system': 'rabbitmq', ...host('broker') }, 'broker'],
])('a client with %j calls %s', (tags, node) => {
  expect(nodeOf(tags)).toBe(node);
});

test('PEER_SERVICE_TAG=otel changes nothing under the architecture rules', () => {
  const reader = new SpanTags(OTEL_PEER_TAGS, spanFieldsFor(ARCHITECTURE));
  const tags = { 'db.system': 'mysql', 'db.name': 'shop', ...host('db') };
  expect(tagged('a web client', tags, {}, reader)).toEqual(tagged('a web client', tags));
});

test('no credential, path or query of a URL is kept, whichever attribute holds it', () => {
  const reader = new SpanTags(['peer.service'], spanFieldsFor(ARCHITECTURE));
  const urls = fc.constantFrom(
    'https://secret:secret@example.com/secret?secret=secret#secret',
    'HTTPS://secret:se@cret@example.com:8443?secret',
    'https://secret:se/cret@example.com/',
    'https://example.com\\secret',
    '//secret@example.com/secret',
    'jdbc:sqlserver://example.com;user=secret;password=secret@secret',
    'amqps://secret:secret@example.com/secret',
    'secret:secret@tcp(example.com)/secret',
    'example.com?secret',
  );
  const beside = fc.constantFrom({}, { 'db.system': 'x' }, { 'messaging.system': 'x' });
  fc.assert(
    fc.property(fc.constantFrom(...reader.keys), urls, beside, (key, url, tags) => {
      const span = tagged('a web client', { ...tags, [key]: url, name: url });
      expect(JSON.stringify(span)).not.toMatch(/cret/);
    }),
    { numRuns: 5000 },
  );
});

test.each([
  {
    rule: "the caller's answered calls",
    tags: host('lb'),
    calls: [
      ['web', host('lb'), 'cart'],
      ['app', host('lb'), 'pay'],
    ],
    node: 'cart',
  },
  {
    rule: "anyone's answered calls",
    tags: host('10.0.0.7'),
    calls: [['app', host('10.0.0.7'), 'cart']],
    node: 'cart',
  },
  {
    rule: 'the same port',
    tags: host('vm', 2),
    calls: [
      ['web', host('vm', 1), 'cart'],
      ['app', host('vm', 2), 'pay'],
    ],
    node: 'pay',
  },
  {
    rule: 'another port of the host',
    tags: host('vm', 2),
    calls: [['web', host('vm', 1), 'cart']],
    node: 'cart',
  },
  {
    rule: 'no other port of this machine',
    tags: host('localhost', 2),
    calls: [['web', host('localhost', 1), 'cart']],
    node: 'localhost:2',
  },
  {
    rule: 'no guess behind a gateway',
    tags: host('lb'),
    calls: [
      ['web', host('lb'), 'cart'],
      ['web', host('lb'), 'pay'],
    ],
    node: 'lb',
  },
  {
    rule: 'the RPC service behind a gateway',
    tags: { ...host('lb'), ...rpc('a.B') },
    calls: [
      ['web', { ...host('lb'), ...rpc('a.B') }, 'cart'],
      ['web', host('lb'), 'pay'],
    ],
    node: 'cart',
  },
  {
    rule: "its cluster, not by the proxy's own address",
    tags: { upstream_cluster: 'pay', ...host('shop.example.com') },
    calls: [['web', { upstream_cluster: 'cart', ...host('shop.example.com') }, 'cart']],
    node: 'pay',
  },
  {
    rule: 'answers before names',
    tags: host('cart'),
    calls: [['web', host('cart'), 'cart-v2']],
    traced: ['cart'],
    node: 'cart-v2',
  },
  {
    rule: 'a name in another spelling',
    tags: host('product-catalog'),
    traced: ['Product_Catalog'],
    node: 'Product_Catalog',
  },
  {
    rule: 'no name that two services spell',
    tags: host('a-b'),
    traced: ['a_b', 'AB'],
    node: 'a-b',
  },
  { rule: 'a Kubernetes name', tags: host('cart.shop.svc'), traced: ['cart'], node: 'cart' },
  {
    rule: "Istio's name",
    tags: host('cart.shop.svc.cluster.local'),
    traced: ['cart.shop', 'cart.test'],
    node: 'cart.shop',
  },
  {
    rule: 'no first label of a host',
    tags: host('api.example.com'),
    traced: ['api'],
    node: 'api.example.com',
  },
  {
    rule: 'an RPC service without its package',
    tags: rpc('shop.CartService'),
    traced: ['cartservice', 'cart'],
    node: 'cartservice',
  },
  {
    rule: 'an RPC service without its suffix',
    tags: rpc('shop.CartService'),
    traced: ['cart'],
    node: 'cart',
  },
  {
    rule: 'the host that another span gives with it',
    tags: rpc('a.B'),
    calls: [['app', { ...host('basket'), ...rpc('a.B') }]],
    node: 'basket',
  },
  {
    rule: 'and the service behind that host',
    tags: rpc('a.B'),
    calls: [['app', { ...host('basket'), ...rpc('a.B') }]],
    traced: ['Basket'],
    node: 'Basket',
  },
  {
    rule: 'neither of two such hosts',
    tags: rpc('a.B'),
    calls: [
      ['app', { ...host('x'), ...rpc('a.B') }],
      ['app', { ...host('y'), ...rpc('a.B') }],
    ],
    node: 'a.B',
  },
  {
    rule: 'an alias before all else',
    tags: host('API.stripe.com'),
    calls: [['web', host('api.stripe.com'), 'hooks']],
    aliases: parseAliases('*.Stripe.com=stripe'),
    node: 'stripe',
  },
  {
    rule: 'an alias with a port',
    tags: host('10.2.0.1', 81),
    aliases: parseAliases('10.2.*:80=a,10.*.0.*:81=b'),
    node: 'b',
  },
  {
    rule: 'the alias of the host given with it',
    tags: rpc('a.B'),
    calls: [['app', { ...host('x'), ...rpc('a.B') }]],
    aliases: parseAliases('x=y'),
    node: 'y',
  },
  {
    rule: "an alias of a database's host",
    tags: { 'db.system': 'mysql', ...host('a.rds.com') },
    aliases: parseAliases('*.rds.com=db'),
    node: 'db',
  },
  {
    rule: 'no alias whose pieces overlap',
    tags: host('aba'),
    aliases: parseAliases('ab*ba=x'),
    node: 'aba',
  },
])('a target is placed by $rule', ({ tags, node, rule: _, ...day }) => {
  expect(nodeOf(tags, day)).toBe(node);
});

test('aliases may be spaced, and on several lines', () => {
  expect(parseAliases(' a = b ,\r\nc=d,')).toEqual(parseAliases('a=b,c=d'));
});

test.each(['stripe', 'a=', '=a', 'a=b=c', 'stripe=*.stripe.com', 'https://u:secret@x.com=x'])(
  'the alias %s is refused by its place',
  (item) => {
    expect(() => parseAliases(`a=b,${item}`)).toThrow(UsageError);
    expect(() => parseAliases(`a=b,${item}`)).toThrow(/^Alias 2 (?!.*secret)/);
  },
);

describe('a template for service names', () => {
  test.each([
    ['{ns}/{service.name}', { ns: 'shop' }, 'shop/cart'],
    ['{ns}/{service.name}', { ns: ' ' }, 'cart'],
    [' { env }:{ns}/{service.name} ', { env: 2 }, '2:cart'],
    ['{service.name} ({env})', { env: 'test' }, 'cart (test)'],
    ['{service.name} ({env})', {}, 'cart'],
  ])('%s with %j gives %s', (template, resource, name) => {
    const tags = new SpanTags([], spanFieldsFor({ serviceName: parseServiceName(template) }));
    expect(tags.serviceOf('cart', (key) => resource[key])).toBe(name);
    expect(tags.resourceKeys).toEqual(expect.arrayContaining(Object.keys(resource)));
  });

  test.each(['cart', '{ns}', '{ns}{service.name}', '{}/{service.name}', '{ns/{service.name}'])(
    '%s is refused',
    (template) => expect(() => parseServiceName(template)).toThrow(UsageError),
  );

  test.each([
    { tags: host('cart'), traced: ['live/cart', 'test/cart'], node: 'test/cart' },
    { tags: host('cart.live.svc'), traced: ['live/cart', 'test/cart'], node: 'live/cart' },
    { tags: host('cart'), calls: [['live/web', host('cart'), 'live/cart']], node: 'cart' },
  ])('keeps environments apart: $tags leads to $node', ({ tags, node, ...day }) => {
    expect(nodeOf(tags, { ...day, caller: 'test/web', serviceName: '{ns}/{service.name}' })).toBe(
      node,
    );
  });
});
