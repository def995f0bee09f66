import { type Span, startOfDayUs } from '@jsd/core';
import fc from 'fast-check';

export const DAY = '2026-03-10';
export const NOON_US = startOfDayUs(DAY) + 12 * 3_600_000_000;

export function span(fields: Partial<Span> & Pick<Span, 'id' | 'service'>): Span {
  return { traceId: 't', startUs: NOON_US, ...fields };
}

const optional = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined });
const traceId = fc.constantFrom('t1', 't2', 't3');
const spanId = fc.constantFrom('a', 'b', 'c', 'd', 'e');

/** So few ids and names that copies, shared ids, cycles and missing parents are all common. */
export const messySpans = fc.array(
  fc.record({
    traceId,
    id: spanId,
    parentId: optional(spanId),
    references: fc.array(fc.record({ traceId, spanId }), { maxLength: 2 }),
    service: fc.constantFrom('web', 'cart', 'pay'),
    kind: optional(fc.constantFrom('client', 'server', 'producer', 'consumer', 'internal')),
    startUs: fc.integer({ min: -30, max: 30 }).map((hours) => NOON_US + hours * 3_600_000_000),
    durationUs: optional(fc.nat(1_000_000)),
    error: fc.boolean(),
    peer: optional(fc.constantFrom('db', 'cache')),
  }),
  { maxLength: 30, size: 'max' },
) as fc.Arbitrary<Span[]>;

export function tracesOf(spans: readonly Span[]): Span[][] {
  const ids = [...new Set(spans.map((each) => each.traceId))];
  return ids.map((id) => spans.filter((each) => each.traceId === id));
}
