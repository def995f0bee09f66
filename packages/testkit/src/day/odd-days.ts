import { startOfDayUs, type UtcDay } from '@jsd/core';
import { Random } from './random.ts';
import type { SeededSpan } from './seeded-trace.ts';

/** A day at or past a limit, with the number of calls that it gives or the words of its refusal. */
export interface OddDay {
  readonly name: string;
  readonly spans: number;
  shapeOf(index: number): OddShape;
  readonly outcome: number | RegExp;
}

/** A server span; or, with a `remote`, a client span. */
export type OddShape = Pick<SeededSpan, 'traceId' | 'id'> &
  Partial<Pick<SeededSpan, 'parentId' | 'remote'>>;

const hex = (number: number): string => number.toString(16).padStart(16, '0');

/** One trace, children first, in which span n is the child of span `parentOf(n)`. */
function oneTrace(name: string, spans: number, parentOf: (n: number) => number): OddDay {
  return {
    name,
    spans,
    shapeOf(index) {
      const n = spans - index;
      return {
        traceId: 'a'.repeat(32),
        id: hex(n),
        parentId: n > 1 ? hex(parentOf(n)) : undefined,
      };
    },
    outcome: spans - 1,
  };
}

/** Traces of five spans, whose ids are what `idOf` makes of 32 random digits. */
function smallTraces(name: string, idOf: (digits: string) => string): OddDay {
  return {
    name,
    spans: 100_000,
    shapeOf(index) {
      const random = new Random(1, Math.floor(index / 5));
      const n = index % 5;
      const traceId = idOf(random.id() + random.id());
      return { traceId, id: hex(n + 1), parentId: n > 0 ? hex(n) : undefined };
    },
    outcome: 80_000,
  };
}

/** Client spans that each name a peer of their own. The outcome is that of the classic rules. */
export function distinctPeers(spans: number): OddDay {
  return {
    name: 'too-many-links',
    spans,
    shapeOf: (index) => ({
      traceId: new Random(1, Math.floor(index / 10)).id().repeat(2),
      id: hex(index + 1),
      remote: `host-${index}`,
    }),
    outcome: /more than 100,000 distinct links.*PEER_SERVICE_TAG/,
  };
}

const oneInEight = (n: number): number => Math.ceil((n - 1) / 8);

export const DEEP_CHAIN = oneTrace('chain-of-100000', 100_000, (n) => n - 1);

export const ODD_DAYS: readonly OddDay[] = [
  oneTrace('trace-of-900000', 900_000, oneInEight),
  DEEP_CHAIN,
  smallTraces('random-ids', (digits) => digits),
  smallTraces('ids-with-one-prefix', (digits) => 'f'.repeat(20) + digits.slice(20)),
  {
    ...oneTrace('trace-too-large', 1_100_000, oneInEight),
    outcome: /more than 1,000,000 spans.*JSD_MAX_SKIPPED/,
  },
  distinctPeers(150_000),
];

export function* oddSpans({ spans, shapeOf }: OddDay, day: UtcDay): Generator<SeededSpan> {
  const startUs = startOfDayUs(day);
  for (let index = 0; index < spans; index++) {
    const { traceId, id, parentId, remote } = shapeOf(index);
    yield {
      traceId,
      id,
      parentId,
      remote,
      link: undefined,
      service: `service-${index % 3}`,
      kind: remote === undefined ? 'server' : 'client',
      name: 'get',
      startUs: startUs + index,
      durationUs: 1000,
      error: false,
      isBare: true,
    };
  }
}
