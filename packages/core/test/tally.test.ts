import { expect, test } from '@jest/globals';
import { addDays, linkSpans, startOfDayUs, sumLinks, Tally, windowOfDays } from '@jsd/core';
import fc from 'fast-check';
import { DAY, messySpans, span, tracesOf } from './jaeger-spans.ts';

const DAYS = [addDays(DAY, -1), DAY, addDays(DAY, 1)];
const RANGE = windowOfDays(DAYS[0], DAYS[2]);

function tallyOf(traces, options) {
  const tally = new Tally({ window: RANGE, byDay: true, ...options });
  tally.add({ schema: 'jaeger', traces, skipped: { count: 0, examples: [] } });
  return tally;
}

test('a call belongs to the day on which its callee started, midnight included', () => {
  const midnightUs = startOfDayUs(DAY);
  const tally = tallyOf([
    [
      span({ id: 'a', service: 'web', startUs: midnightUs - 5 }),
      span({ id: 'b', service: 'early', parentId: 'a', startUs: midnightUs - 1 }),
      span({ id: 'c', service: 'late', parentId: 'a', startUs: midnightUs }),
    ],
  ]);
  const callees = DAYS.map((day) =>
    tally
      .day(day)
      .graph.links()
      .map((link) => link.child),
  );
  expect(callees).toEqual([['early'], ['late'], []]);
});

test('only spans, parents and span links within the window are counted', () => {
  const outsideUs = startOfDayUs(DAY) - 1;
  const tally = tallyOf(
    [
      [
        span({ id: 'a', service: 'web', parentId: 'gone', startUs: outsideUs }),
        span({ id: 'b', service: 'cart', parentId: 'a' }),
        span({ id: 'c', service: 'pay', parentId: 'gone' }),
        span({ id: 'd', service: 'mail', references: [{ traceId: 'u', spanId: 'a' }] }),
      ],
      [span({ traceId: 'u', id: 'a', service: 'web', startUs: outsideUs })],
    ],
    { window: windowOfDays(DAY) },
  );
  expect(tally.counts).toMatchObject({
    spansRead: 5,
    spans: 3,
    traces: 1,
    foundParents: 1,
    missingParents: 1,
    spanLinks: 1,
  });
});

test('consecutive days, each run alone, add up to the whole', () => {
  fc.assert(
    fc.property(messySpans, (spans) => {
      const links = DAYS.flatMap((day) =>
        tallyOf(tracesOf(spans), { window: windowOfDays(day) })
          .whole()
          .links(),
      );
      expect(sumLinks(links)).toEqual(linkSpans(spans));
    }),
  );
});

test('the hours of a day add up to the day', () => {
  fc.assert(
    fc.property(messySpans, (spans) => {
      const { graph } = tallyOf(tracesOf(spans), { hourly: true }).day(DAY);
      const hours = Array.from({ length: 24 }, (_, hour) => graph.linksInHour(hour));
      expect(sumLinks(hours.flat())).toEqual(
        graph.links().map((link) => ({ ...link, errorCount: 0 })),
      );
    }),
  );
});

test('shards that crossed as JSON add up to the same graph, latency and counts', () => {
  const options = { latency: true, hourly: true };
  fc.assert(
    fc.property(messySpans, fc.integer({ min: 1, max: 4 }), (spans, shards) => {
      const traces = tracesOf(spans);
      const merged = tallyOf([], options);
      for (let shard = shards - 1; shard >= 0; shard--) {
        const own = traces.filter((_, index) => index % shards === shard);
        merged.merge(JSON.parse(JSON.stringify(tallyOf(own, options).toData())));
      }
      const whole = tallyOf(traces, options);
      expect(merged.whole().links()).toEqual(whole.whole().links());
      expect(merged.whole().peers()).toEqual(whole.whole().peers());
      expect([merged.counts, merged.seen]).toEqual([whole.counts, whole.seen]);
    }),
  );
});
