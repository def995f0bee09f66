import { beforeAll, expect, test } from '@jest/globals';
import { intendedLinks, jaegerTagsOf, type Search, SeededDay, sharedSearch } from '@jsd/testkit';
import { freshStores } from './fresh-stores.ts';
import { compute, withStore } from './in-process.ts';
import { loadDocuments } from './indices.ts';
import { SHAPES, type Shape, SPAN_MAPPINGS, toDocument } from './jaeger-documents.ts';
import { withRelay } from './relay.ts';
import { fanOut, span, spanId, spansOf } from './traces.ts';

const DAY = '2026-01-15';
const day = new SeededDay({ day: DAY, spans: 200, midnight: false });

let server: Search;
beforeAll(async () => {
  server = await sharedSearch('es9');
});
const fresh = freshStores(() => server);

async function holding(documents: readonly unknown[], mappings: object = SPAN_MAPPINGS) {
  const { env, prefix } = fresh();
  const index = `${prefix}-jaeger-span-${DAY}`;
  await loadDocuments(
    server,
    documents.map((document) => [index, document]),
    mappings,
  );
  return env;
}

test.each<[string, Shape]>([
  ['Jaeger 1.4', SHAPES['1.4']],
  ['Jaeger 2.20', SHAPES['2.20']],
  ['Jaeger 2.20 with no parent reference', { ...SHAPES['2.20'], parent: 'field' }],
  ...['@', '_', '_dot_'].map((dot): [string, Shape] => [
    `Jaeger with all tags as fields, and "${dot}" for dots`,
    { ...SHAPES['1.76'], asFields: 'all', dot },
  ]),
])('the spans of %s give the exact links', async (_, shape) => {
  const env = await holding(spansOf(day).map((each) => toDocument(each, shape)));
  expect((await compute(env, DAY, { readers: 2 })).links).toEqual(day.links());
});

test('a trace whose spans were written by several releases, some twice, is one trace', async () => {
  // Each trace gets another count of leading zeros, and so other spellings.
  const traces = [...day.traces()].map((trace, zeros) => {
    const traceId = trace.traceId.slice(zeros % 28).padStart(32, '0');
    return { ...trace, traceId, spans: trace.spans.map((each) => ({ ...each, traceId })) };
  });
  const shapes = Object.values(SHAPES);
  const spans = traces.flatMap((trace) => trace.spans);
  const documents = [...spans, ...spans.slice(0, 50)].map((each, position) =>
    toDocument(each, shapes[position % shapes.length]),
  );
  const env = await holding(documents);

  const { links, counts, shards } = await compute(env, DAY, { readers: 12 });
  expect(links).toEqual(intendedLinks(traces, day.window));
  expect(counts).toMatchObject({
    spansRead: documents.length,
    traces: traces.length,
    missingParents: 0,
  });
  expect(shards.length).toBeGreaterThan(8);

  const ids = traces.map(({ traceId }) => traceId);
  const found = await withStore(env, ({ source }, signal) => source.find(ids, day.window, signal));
  expect(found.traces.flat()).toHaveLength(documents.length);
});

test('the list of tags is fetched only for the spans that need it', async () => {
  const env = await holding(spansOf(day).map((each) => toDocument(each)));
  let lists = 0;
  const reply = (body: string) => {
    lists += body.split('"tags":[').length - 1;
    return body;
  };
  const { links } = await withRelay(server, { reply }, (ES_NODES) =>
    compute({ ...env, ES_NODES }, DAY),
  );
  expect(links).toEqual(day.links());
  expect(lists).toBe(spansOf(day).filter((each) => 'peer.service' in jaegerTagsOf(each)).length);
});

test('a day whose ids share all but their last digits is read in small parts', async () => {
  const { fromUs } = day.window;
  const spans = Array.from({ length: 12_000 }, (_, position) =>
    span({
      startUs: fromUs + position,
      traceId: (position >> 1).toString(16).padStart(4, '0').padStart(32, 'abcdef'),
      ...(position % 2 === 1 && { id: spanId(2), parentId: spanId(1), service: 'leaf' }),
    }),
  );
  const env = await holding(
    spans.map((each) => ({
      ...toDocument(each),
      tags: [],
      process: { serviceName: each.service },
    })),
  );
  const { links, batchSizes } = await compute(env, DAY);
  expect(links).toEqual([{ parent: 'root', child: 'leaf', callCount: 6000, errorCount: 0 }]);
  expect(Math.max(...batchSizes)).toBeLessThanOrEqual(5000);
});

test('documents that are no spans are each skipped once, and named', async () => {
  const [good] = fanOut(DAY, 1).map((each) => toDocument(each));
  const bad = [
    { ...good, traceID: undefined },
    ...['', '!', '00-', 'xyz', '0'.repeat(40), 'f'.repeat(300)].map((traceID) => ({
      ...good,
      traceID,
    })),
    { ...good, spanID: 'nope' },
    { ...good, startTime: undefined, startTimeMillis: undefined },
  ];
  const env = await holding([...spansOf(day).map((each) => toDocument(each)), ...bad]);
  const { links, counts, tally } = await compute(env, DAY, { readers: 5 });
  expect(links).toEqual(day.links());
  expect(counts.skipped).toBe(bad.length);
  expect(tally.skippedExamples[0]).toMatch(/^document \S+ in \S+-jaeger-span-2026-01-15: it/);
});

test("an index that was made without Jaeger's template is read all the same", async () => {
  const env = await holding(
    spansOf(day).map((each) => toDocument(each, SHAPES['1.76'])),
    {},
  );
  expect((await compute(env, DAY, { readers: 3 })).links).toEqual(day.links());
});
