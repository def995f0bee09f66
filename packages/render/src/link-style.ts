import type { Link } from '@jsd/core';

type ErrorLevel = 'none' | 'low' | 'medium' | 'high';

/** For formats with no theme: each reads on white and on black. */
export const ERROR_COLORS: Readonly<Record<ErrorLevel, string>> = {
  none: '#8593a8',
  low: '#d9a800',
  medium: '#ee7214',
  high: '#dc2640',
};

const THINNEST = 1;
const THICKEST = 6;
// Or else a single trace, with one call on each link, would be all heavy lines.
const FEWEST_FOR_THICKEST = 25;

export function errorLevel({
  errorCount,
  callCount,
}: Pick<Link, 'errorCount' | 'callCount'>): ErrorLevel {
  if (errorCount === 0) return 'none';
  if (errorCount * 100 < callCount) return 'low';
  return errorCount * 20 < callCount ? 'medium' : 'high';
}

export function isFailing(counts: Pick<Link, 'errorCount' | 'callCount'>): boolean {
  return errorLevel(counts) === 'high';
}

/** Such a link is dashed. A few lost spans, which most busy links have, do not make it so. */
export function isMostlyInferred({
  inferredCount = 0,
  callCount,
}: Pick<Link, 'inferredCount' | 'callCount'>): boolean {
  return inferredCount * 2 > callCount;
}

/** Gives the width of a line for a number of calls, by its square root, since counts span many orders. */
export function widthScale(links: readonly Pick<Link, 'callCount'>[]): (calls: number) => number {
  const most = links.reduce((max, { callCount }) => Math.max(max, callCount), FEWEST_FOR_THICKEST);
  return (calls) => {
    const share = Math.sqrt(Math.min(1, calls / most));
    return Number((THINNEST + (THICKEST - THINNEST) * share).toFixed(1));
  };
}
