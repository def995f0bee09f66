import { expect, test } from '@jest/globals';
import { fileWith, jsd, newStore } from './shop.ts';

const [SERVER, CLIENT] = [2, 3];
const attributes = (values) =>
  Object.entries(values).map(([key, stringValue]) => ({ key, value: { stringValue } }));
const hex = (number, digits) => number.toString(16).padStart(digits, '0');

function span(service, trace, id, kind, { parent, tags = {}, failed } = {}) {
  const startTimeUnixNano = `${Date.parse('2026-03-10T12:00:00Z')}000000`;
  const ids = {
    traceId: hex(trace, 32),
    spanId: hex(id, 16),
    parentSpanId: parent && hex(parent, 16),
  };
  const spans = [
    {
      ...ids,
      kind,
      startTimeUnixNano,
      attributes: attributes(tags),
      status: { code: failed ? 2 : 0 },
    },
  ];
  const resource = {
    attributes: attributes({ 'service.name': service, 'service.namespace': 'shop' }),
  };
  return { resource, scopeSpans: [{ spans }] };
}

const file = fileWith(
  'calls.json',
  JSON.stringify({
    resourceSpans: [
      span('web', 1, 1, SERVER),
      span('web', 1, 2, CLIENT, { parent: 1, tags: { 'server.address': 'cart' } }),
      span('cart', 2, 1, SERVER),
      span('web', 1, 3, CLIENT, {
        parent: 1,
        failed: true,
        tags: { 'url.full': 'https://ops:hunter2@api.stripe.com/pay?card=1' },
      }),
      span('web', 1, 4, CLIENT, { parent: 1 }),
    ],
  }),
);
const architecture = ['--rules', 'architecture'];

test('the classic rules say how many client calls they leave out, and what to set', async () => {
  const { summary } = await jsd(['graph', file]);
  expect(summary).toMatchObject({
    unlinkedCalls: 3,
    msg: expect.stringContaining('JSD_RULES=architecture'),
  });
});

test('the flag wins over the variable, and aliases and the template name the nodes', async () => {
  const { stdout } = await jsd(['graph', file, ...architecture, '--format', 'json'], {
    JSD_RULES: 'classic',
    JSD_ALIASES: '*.stripe.com=stripe',
    JSD_SERVICE_NAME: '{service.namespace}/{service.name}',
  });
  expect(JSON.parse(stdout)).toMatchObject({
    data: [
      { parent: 'shop/web', child: 'shop/cart', callCount: 1, inferredCount: 1 },
      { parent: 'shop/web', child: 'stripe', callCount: 1, errorCount: 1 },
    ],
    nodes: [{ name: 'shop/cart' }, { name: 'shop/web' }, { name: 'stripe', kind: 'external' }],
  });
});

test('explain gives the rule of each call and what one trace cannot tell, and no part of a URL', async () => {
  const [text, json] = await Promise.all(
    ['table', 'json'].map((format) =>
      jsd(['explain', '1', file, ...architecture, '--format', format]),
    ),
  );
  expect(text.stdout).toMatch(
    /call: web → api\.stripe\.com .*named by url\.full\n.*not known from one trace: /,
  );
  expect(JSON.parse(json.stdout).data.flatMap(({ calls }) => calls)).toContainEqual(
    expect.objectContaining({ child: 'api.stripe.com', rule: 'unanswered' }),
  );
  expect(text.stdout + json.stdout).not.toMatch(/hunter2|pay|card/);
});

test('check lists the callers with no target, and the services that break the trace', async () => {
  const { stdout } = await jsd(['check', '2026-03-10', ...architecture], {
    ...newStore(),
    JSD_FILES: file,
  });
  expect(stdout).toMatch(/^warn {2}targets .*: web \(1 call\)/m);
  expect(stdout).toMatch(/^warn {2}context .*: cart \(1 call from web\)/m);
});

test('a setting that can have no effect says so', async () => {
  const { logs } = await jsd(['graph', file], { JSD_ALIASES: 'a=b' });
  expect(logs[0]).toMatchObject({
    level: 'warn',
    msg: expect.stringContaining('JSD_ALIASES is ignored'),
  });
  const env = {
    STORAGE_TYPE: 'mysql',
    MYSQL_TCP_PORT: 'none',
    JSD_SERVICE_NAME: '{a}/{service.name}',
  };
  const { code, stderr } = await jsd([], env);
  expect([code, stderr]).toEqual([
    2,
    expect.stringContaining('JSD_SERVICE_NAME needs resource attributes'),
  ]);
});
