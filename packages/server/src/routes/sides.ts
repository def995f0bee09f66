import { type Comparison, compareGraphs, type NamedSide } from '@jsd/core/internal';
import { nameOf } from '@jsd/history/internal';
import * as z from 'zod';
import type { Period } from '../periods.ts';
import type { Sum } from '../ranges.ts';
import { PERIOD } from './route.ts';
import * as shapes from './shapes.ts';

// What the routes that compare two periods share.

export const SIDE = `${PERIOD} A window is widened to whole hours.`;

export const comparedPeriod = shapes.period.extend({
  coveredUs: z.number().describe('The time that the history has of it, in microseconds.'),
});

export function sideOf(sum: Sum, { window }: Period): Sum & NamedSide {
  return { ...sum, name: nameOf({ window, days: sum.days }), knowsErrors: true };
}

/** For as long as the earlier range is remembered, so is its last comparison. */
const comparisons = new WeakMap<
  Sum['links'],
  { after: WeakRef<Sum['links']>; result: Comparison }
>();

/** In an incident everyone asks for the same two periods, and 10,000 links take a while to compare. */
export function compareSides(before: Sum & NamedSide, after: Sum & NamedSide): Comparison {
  const known = comparisons.get(before.links);
  if (known?.after.deref() === after.links) return known.result;
  const result = compareGraphs(before, after);
  comparisons.set(before.links, { after: new WeakRef(after.links), result });
  return result;
}

export function periodOf({ from, to, window, days, coveredUs }: Sum) {
  return { from, to, window, days, coveredUs };
}
