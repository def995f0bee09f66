import { HOUR_US, startOfDayUs, type UtcDay } from '@jsd/core';
import type { SeededDay, SeededSpan } from '@jsd/testkit';

/** A trace of so many spans has to be scrolled. */
export const MORE_THAN_A_PAGE = 10_100;

export const spanId = (number: number): string => number.toString(16).padStart(16, '0');

export function span(fields: Partial<SeededSpan> & { startUs: number }): SeededSpan {
  return {
    traceId: '7'.repeat(32),
    id: spanId(1),
    parentId: undefined,
    link: undefined,
    service: 'root',
    kind: 'server',
    name: 'work',
    durationUs: 1000,
    error: false,
    remote: undefined,
    ...fields,
  };
}

/** One trace at noon, whose root calls `leaf` with each of its other spans. */
export function fanOut(day: UtcDay, spans: number): SeededSpan[] {
  const startUs = startOfDayUs(day) + 12 * HOUR_US;
  return Array.from({ length: spans }, (_, position) =>
    position === 0
      ? span({ startUs })
      : span({
          startUs,
          id: spanId(position + 1),
          parentId: spanId(1),
          service: 'leaf',
          isBare: true,
        }),
  );
}

export function spansOf(day: SeededDay): SeededSpan[] {
  return [...day.spans()];
}

/** `count` whole calls in an hour of `day`, each a client span with a peer tag and its server span. */
export function calls(day: UtcDay, hour: number, count: number, firstId = 1): SeededSpan[] {
  const startUs = startOfDayUs(day) + hour * HOUR_US + 1;
  return Array.from({ length: count }, (_, position) => {
    const traceId = `${hour + 1}f${firstId + position}`.padStart(32, '0');
    return [
      span({ traceId, startUs, service: 'web', kind: 'client', remote: 'cart-proxy' }),
      span({ traceId, startUs, service: 'cart', id: spanId(2), parentId: spanId(1) }),
    ];
  }).flat();
}

export const webToCart = (callCount: number) => [{ parent: 'web', child: 'cart', callCount }];
