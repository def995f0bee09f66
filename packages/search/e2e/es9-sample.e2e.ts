import { beforeAll, expect, test } from '@jest/globals';
import { HOUR_US } from '@jsd/core';
import { intendedLinks, type Search, SeededDay, sharedSearch } from '@jsd/testkit';
import { freshStores } from './fresh-stores.ts';
import { compute } from './in-process.ts';
import { SHAPES } from './jaeger-documents.ts';
import { spansOf } from './traces.ts';
import { zipkinStore } from './zipkin-store.ts';

const DAY = '2026-01-15';
const sample = 0.3;

let server: Search;
beforeAll(async () => {
  server = await sharedSearch('es9');
});
const fresh = freshStores(() => server);

/** 30% is the highest 77 of the 256 endings of two digits. */
const sampleIn = (day: SeededDay) =>
  [...day.traces()].filter(({ traceId }) => Number.parseInt(traceId.slice(-2), 16) >= 256 - 77);

test.each([
  { ids: 'timed', release: '2.20' },
  { ids: '64-bit', release: '2.20' },
  { ids: '64-bit', release: '1.15' },
] as const)('a sample of $ids ids from Jaeger $release is fair all day', async (written) => {
  const day = new SeededDay({ day: DAY, spans: 3000, midnight: false, ids: written.ids });
  const { env, load } = fresh(SHAPES[written.release]);
  await load(spansOf(day).map((span) => ({ ...span, isBare: true })));
  const links = intendedLinks(sampleIn(day), day.window);
  for (const readers of [1, 7]) {
    const found = await compute(env, DAY, { sample, readers });
    expect(found).toMatchObject({ links, share: 77 / 256, counts: { missingParents: 0 } });
  }
  for (const fromUs of [0, 8, 16].map((hour) => day.window.fromUs + hour * HOUR_US)) {
    const window = { fromUs, toUs: fromUs + 8 * HOUR_US };
    const [part, all] = [await compute(env, window, { sample }), await compute(env, window)];
    // Three standard deviations, for a hundred traces.
    expect(Math.abs(part.counts.traces / all.counts.traces - sample)).toBeLessThan(0.14);
  }
});

test.each(['true', 'false'])("Zipkin's sample is the same with STRICT_TRACE_ID=%s", async (is) => {
  const day = new SeededDay({ day: DAY, spans: 600, midnight: false, ids: 'timed' });
  const { env, load, close } = zipkinStore(server);
  await load(spansOf(day));
  const found = compute({ ...env, STRICT_TRACE_ID: is }, DAY, { sample, readers: 3 });
  const { links } = await found.finally(close);
  expect(links).toEqual(intendedLinks(sampleIn(day), day.window, { schema: 'zipkin' }));
});
