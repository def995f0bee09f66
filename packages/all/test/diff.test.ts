import { expect, test } from '@jest/globals';
import { addDays } from '@jsd/core';
import { intendedLinks, SeededDay, toOtlp } from '@jsd/testkit';
import { day, fileWith, jsd, newStore } from './shop.ts';

const link = (parent, child, callCount) => ({ parent, child, callCount });
const monday = [link('web', 'cart', 100), link('web', 'old', 5), link('cart', 'db', 100)];
const tuesday = [link('web', 'cart', 110), link('web', 'new', 1), link('cart', 'db', 2500)];
const saved = (links) => fileWith('graph.json', JSON.stringify({ data: links }));

test('two saved graphs are compared, however they were saved', async () => {
  const asUtf16 = Buffer.from(`\ufeff${JSON.stringify(tuesday, null, 2)}\r\n`, 'utf16le');
  const { code, stdout } = await jsd(['diff', saved(monday), fileWith('bare.json', asUtf16)]);
  expect(code).toBe(0);
  expect(stdout).toMatchInlineSnapshot(`
"CHANGE    PARENT  CHILD     BEFORE        AFTER
new       web     new            -       1 call
vanished  web     old      5 calls            -
changed   cart    db     100 calls  2,500 calls
"
`);
});

test.each([
  { links: monday, code: 0 },
  { links: tuesday, code: 1 },
])('--exit-code gives $code', async ({ links, code }) => {
  const input = JSON.stringify(links);
  expect((await jsd(['diff', saved(monday), '-', '--exit-code'], {}, { input })).code).toBe(code);
});

test.each([
  { callCount: '100', code: 0 },
  { callCount: '', code: 1 },
  { callCount: '-100', code: 1 },
])('a saved count of "$callCount" gives $code', async ({ callCount, code }) => {
  const graphs = [100, callCount].map((count) => saved([link('web', 'cart', count)]));
  const run = await jsd(['diff', ...graphs, '--exit-code']);
  expect(run.stderr).toContain(code === 0 ? '0 much changed' : 'item 1 has no usable callCount');
  expect(run.code).toBe(code);
});

test('a day with no stored links is computed', async () => {
  const [first, ...rest] = day.links();
  const { stdout } = await jsd(['diff', saved(rest), day.day, '--format', 'json'], newStore());
  const { parent, child, ...after } = first;
  expect(JSON.parse(stdout).data).toEqual([{ change: 'new', parent, child, before: null, after }]);
});

test('two neighbouring days are computed in one scan, so standard input is enough', async () => {
  const next = new SeededDay({ day: addDays(day.day, 1), spans: 20, midnight: false });
  const input = JSON.stringify(toOtlp([...day.spans(), ...next.spans()]));
  const env = { ...newStore(), JSD_FILES: '-' };
  const { stdout } = await jsd(['diff', day.day, next.day, '--format', 'json'], env, { input });
  const traces = [...day.traces(), ...next.traces()];
  const [before, after] = [day, next].map(({ window }) => saved(intendedLinks(traces, window)));
  expect(JSON.parse(stdout).data).not.toEqual([]);
  expect(stdout).toBe((await jsd(['diff', before, after, '--format', 'json'])).stdout);
});

test.each([
  {
    operand: '2026-03-12',
    code: 1,
    says: 'No links are stored for 2026-03-12. There are no spans',
  },
  { operand: 'missing.json', code: 2, says: 'There is no file "missing.json"' },
  { operand: saved([{ parent: 'web' }]), code: 1, says: 'item 1 has no usable child' },
])('$says', async ({ operand, code, says }) => {
  const result = await jsd(['diff', saved(monday), operand], newStore());
  expect([result.code, result.logs.at(-1)?.msg]).toEqual([code, expect.stringContaining(says)]);
});

const [healthy, failing] = [
  [link('web', 'cart', 1000)],
  [{ ...link('web', 'cart', 1000), errorCount: 900 }],
];
const bare = (links) => fileWith('zipkin.json', JSON.stringify(links));

test("a count that Zipkin's reply leaves out is 0", async () => {
  const { stdout } = await jsd(['diff', bare(healthy), bare(failing), '--format', 'json']);
  expect(JSON.parse(stdout).data).toMatchObject([
    { change: 'changed', before: { errorCount: 0 }, after: { errorCount: 900 } },
  ]);
});

test("Jaeger's reply has no errors, and the summary says that they were not compared", async () => {
  const jaegers = saved(healthy);
  const { stdout, stderr } = await jsd(['diff', jaegers, bare(failing)]);
  expect(stdout).toBe('');
  expect(stderr).toContain(
    `Errors were not compared, since there are no error counts in ${jaegers}.`,
  );
});
