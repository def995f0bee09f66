import { expect, test } from '@jest/globals';
import { contains, linkSpans } from '@jsd/core';
import { attributesOf, SeededDay } from '@jsd/testkit';

const day = new SeededDay({ day: '2026-01-15', spans: 2000 });
const spansOf = (seeded) => [...seeded.spans()];

test('a day has the spans asked for, each with an id of its own', () => {
  expect(new Set(spansOf(day).map(({ id }) => id)).size).toBe(2000);
});

test('the seed and the day decide the spans', () => {
  const ids = (more) =>
    spansOf(new SeededDay({ day: day.day, spans: 50, ...more })).map((s) => s.id);
  expect(ids({})).toEqual(ids({}));
  expect(ids({ seed: 2 })).not.toEqual(ids({}));
  expect(ids({ day: '2026-01-16' })).not.toEqual(ids({}));
});

test('two traces cross midnight, unless told not to', () => {
  const crossing = (seeded) =>
    [...seeded.traces()].filter(
      ({ spans }) => new Set(spans.map(({ startUs }) => contains(day.window, startUs))).size === 2,
    );
  expect(crossing(day)).toHaveLength(2);
  expect(crossing(new SeededDay({ day: day.day, spans: 2000, midnight: false }))).toEqual([]);
});

test.each([
  { schema: 'jaeger', parent: 'checkout', child: 'email' },
  { schema: 'jaeger', parent: 'catalog', child: 'postgres' },
  { schema: 'jaeger', parent: 'cart', child: 'cart' },
  { schema: 'zipkin', parent: 'checkout', child: 'kafka' },
  { schema: 'zipkin', parent: 'kafka', child: 'email' },
])('$schema sees $parent call $child', ({ schema, parent, child }) => {
  expect(day.links({ schema })).toContainEqual(expect.objectContaining({ parent, child }));
});

test.each([false, true])('the linker finds the intended calls (span links: %s)', (spanLinks) => {
  const inside = new SeededDay({ day: day.day, spans: 2000, midnight: false });
  const spans = spansOf(inside).map((span) => ({
    ...span,
    references: span.link && [span.link],
    peer: attributesOf(span)['peer.service'],
  }));
  expect(linkSpans(spans, { spanLinks })).toEqual(inside.links({ spanLinks }));
});
