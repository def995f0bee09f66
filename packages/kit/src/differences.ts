import { compareLinks, type Latency, type Link } from '@jsd/core';
import type { Snapshot } from './saved-graph.ts';

const CALLS_FACTOR = 2;
const ERROR_RATE_STEP = 0.05;
// Below this, a rare link would show as changed every other day.
const LEAST_CHANGE = 10;
const LATENCY_FACTOR = 1.5;
const LEAST_LATENCY_CHANGE_MS = 5;
// With fewer calls, the 95th percentile is just the slowest call.
const LEAST_CALLS_FOR_LATENCY = 20;

export interface Figures {
  readonly callCount: number;
  readonly errorCount?: number;
  /** Only history knows it. */
  readonly latencyMs?: Latency;
}

export interface Difference {
  readonly change: 'new' | 'vanished' | 'changed';
  readonly parent: string;
  readonly child: string;
  readonly before: Figures | null;
  readonly after: Figures | null;
}

export function canCompareErrors(before: Snapshot, after: Snapshot): boolean {
  // Zipkin leaves out a count of 0, so a reply of its own with no counts at all had no errors.
  return (before.knowsErrors && after.knowsErrors) || Boolean(before.isBare && after.isBare);
}

/** New links, then vanished ones, then much changed ones; each sorted by parent and child. */
export function differences(before: Snapshot, after: Snapshot): Difference[] {
  const withErrors = canCompareErrors(before, after);
  const figures = (link: Link | undefined): Figures | null =>
    link === undefined
      ? null
      : {
          callCount: link.callCount,
          ...(withErrors && { errorCount: link.errorCount }),
          ...(link.latencyMs && { latencyMs: link.latencyMs }),
        };
  const [earlier, later] = [byEnds(before.links), byEnds(after.links)];
  const all = [...new Map([...earlier, ...later])]
    .map(([key, { parent, child }]) => ({
      parent,
      child,
      before: figures(earlier.get(key)),
      after: figures(later.get(key)),
    }))
    .sort(compareLinks);
  const those = (change: Difference['change'], test: (link: (typeof all)[number]) => boolean) =>
    all.filter(test).map((link) => ({ change, ...link }));
  return [
    ...those('new', (link) => link.before === null),
    ...those('vanished', (link) => link.after === null),
    ...those('changed', (link) => changedMuch(link.before, link.after)),
  ];
}

function byEnds(links: readonly Link[]): Map<string, Link> {
  return new Map(links.map((link) => [JSON.stringify([link.parent, link.child]), link]));
}

function changedMuch(before: Figures | null, after: Figures | null): boolean {
  if (before === null || after === null) return false;
  const fewer = Math.min(before.callCount, after.callCount);
  const more = Math.max(before.callCount, after.callCount);
  if (more >= fewer * CALLS_FACTOR && more - fewer >= LEAST_CHANGE) return true;
  if (fewer >= LEAST_CALLS_FOR_LATENCY && hasMoved(before.latencyMs, after.latencyMs)) return true;

  const [errorsBefore, errorsAfter] = [before.errorCount ?? 0, after.errorCount ?? 0];
  const rateStep = Math.abs(errorsAfter / after.callCount - errorsBefore / before.callCount);
  return (
    rateStep >= ERROR_RATE_STEP - Number.EPSILON &&
    Math.abs(errorsAfter - errorsBefore) >= LEAST_CHANGE
  );
}

function hasMoved(before: Latency | undefined, after: Latency | undefined): boolean {
  if (before === undefined || after === undefined) return false;
  return (['p50', 'p95'] as const).some((quantile) => {
    const lower = Math.min(before[quantile], after[quantile]);
    const higher = Math.max(before[quantile], after[quantile]);
    return higher >= lower * LATENCY_FACTOR && higher - lower >= LEAST_LATENCY_CHANGE_MS;
  });
}
