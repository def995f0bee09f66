import { expect, test } from '@jest/globals';
import { fileWith, jsd } from './shop.ts';

const jaegerSpan = (spanID, processID, parent, tags = {}) => ({
  ...{ traceID: 'abc', spanID, processID, startTime: 1_773_144_000_000_000, duration: 5 },
  references: parent ? [{ refType: 'CHILD_OF', traceID: 'abc', spanID: parent }] : [],
  tags: Object.entries(tags).map(([key, value]) => ({ key, value })),
});

const jaegerTrace = fileWith(
  'jaeger.json',
  JSON.stringify({
    traceID: 'abc',
    spans: [
      jaegerSpan('1', 'web', undefined, { 'span.kind': 'server', 'peer.service': 'browser' }),
      jaegerSpan('2', 'cart', '1', { 'span.kind': 'client', 'peer.service': 'db', error: true }),
      jaegerSpan('3', 'mail', 'f'),
    ],
    processes: {
      web: { serviceName: 'web' },
      cart: { serviceName: 'cart' },
      mail: { serviceName: 'mail\x1b[2J' },
    },
  }),
);

test("a Jaeger trace is shown as a tree, with each span's calls or the reason for none", async () => {
  expect((await jsd(['explain', 'ABC', jaegerTrace])).stdout).toMatchInlineSnapshot(`
"Trace 00000000000000000000000000000abc: 3 spans, 2 calls by Jaeger's rules

● web server 0000000000000001
│   no call: its peer "browser" is its caller, since it is a server span
│ ● cart client 0000000000000002
│ │   call: web → cart (2026-03-10, error)
│ │   call: cart → db (2026-03-10, peer, error)
● mail\\u001b[2J 0000000000000003
│   no call: its parent 000000000000000f was not found
"
`);
});

test("a Zipkin trace is explained by Zipkin's rules", async () => {
  const span = { traceId: 'abc', id: '1', timestamp: 1_773_144_000_000_000 };
  const trace = [
    { ...span, kind: 'CLIENT', localEndpoint: { serviceName: 'Web' } },
    { ...span, kind: 'SERVER', shared: true, localEndpoint: { serviceName: 'cart' } },
  ];
  const input = JSON.stringify(trace);
  const { stdout } = await jsd(['explain', 'abc', '-', '--format', 'json'], {}, { input });
  expect(JSON.parse(stdout)).toMatchObject({
    rules: 'zipkin',
    data: [
      { service: 'web', depth: 0, calls: [], notes: [expect.stringContaining('child')] },
      { service: 'cart', depth: 1, calls: [{ parent: 'web', child: 'cart' }], notes: [] },
    ],
  });
});

test('a trace that is not there is a failure', async () => {
  const { code, logs } = await jsd(['explain', 'def', jaegerTrace]);
  expect([code, logs[0].msg]).toEqual([1, 'Trace def was not found.']);
});
