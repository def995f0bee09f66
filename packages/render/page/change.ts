import type { Latency } from '@jsd/core';
import { formatCount, formatDuration, formatShare } from '../src/figures.ts';

export interface Figures {
  readonly callCount: number;
  readonly errorCount: number;
  readonly latencyMs?: Latency | undefined;
}

/** The two ranges may differ in length, so calls are compared by the day. */
export interface DailyFigures extends Figures {
  readonly callsPerDay: number;
}

/** How a link differs from that of another range. The server decides whether it does. */
export interface Change {
  readonly kind: 'new' | 'vanished' | 'changed';
  readonly before: DailyFigures | undefined;
  readonly after: DailyFigures | undefined;
}

interface Measure {
  readonly name: string;
  readonly words: readonly [down: string, up: string];
  readonly of: (figures: DailyFigures) => number | undefined;
  readonly text: (figures: DailyFigures) => string;
  readonly isNotable: (lower: number, higher: number) => boolean;
}

const isHalfAgain = (lower: number, higher: number) => higher > lower && higher >= 1.5 * lower;

const latency = (name: keyof Latency): Measure => ({
  name,
  words: ['Faster', 'Slower'],
  of: ({ latencyMs }) => latencyMs?.[name],
  text: ({ latencyMs }) => (latencyMs ? formatDuration(latencyMs[name]) : '–'),
  isNotable: (lower, higher) => isHalfAgain(lower, higher) && higher - lower >= 5,
});

/** The gravest first. */
export const MEASURES: readonly Measure[] = [
  {
    name: 'Errors',
    words: ['Fewer errors', 'More errors'],
    of: ({ errorCount, callCount }) => errorCount / callCount,
    text: ({ errorCount, callCount }) => formatShare(errorCount, callCount),
    isNotable: (lower, higher) => higher - lower > 0.049,
  },
  latency('p50'),
  latency('p95'),
  {
    name: 'Calls a day',
    words: ['Fewer calls', 'More calls'],
    of: ({ callsPerDay }) => callsPerDay,
    text: ({ callsPerDay: calls }) =>
      calls < 10 ? `${Number(calls.toPrecision(2))}` : formatCount(Math.round(calls)),
    isNotable: isHalfAgain,
  },
];

/** What moved enough to be worth a mention, such as `Slower` and `p95 12 ms → 80 ms`. */
export function movements({ before, after }: Change): { word: string; text: string }[] {
  if (before === undefined || after === undefined) return [];
  return MEASURES.flatMap(({ name, words: [down, up], of, text, isNotable }) => {
    const [from, to] = [of(before), of(after)];
    if (from === undefined || to === undefined) return [];
    if (!isNotable(Math.min(from, to), Math.max(from, to))) return [];
    return { word: to > from ? up : down, text: `${name} ${text(before)} → ${text(after)}` };
  });
}

export const CHANGE_NAMES = { new: 'New', vanished: 'Vanished', changed: 'Changed' } as const;

export function changeLabel(change: Change): string {
  return movements(change)[0]?.word ?? CHANGE_NAMES[change.kind];
}
