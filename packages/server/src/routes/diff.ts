import { comparisonWarnings, parseSelection } from '@jsd/core/internal';
import { settingsWarnings } from '@jsd/history/internal';
import * as z from 'zod';
import { periodIn } from '../periods.ts';
import { required, route, selectionParameters } from './route.ts';
import * as shapes from './shapes.ts';
import { comparedPeriod, compareSides, periodOf, SIDE, sideOf } from './sides.ts';

const movement = z
  .object({
    measure: z.enum(['errors', 'latency', 'calls']),
    quantile: z.enum(['p50', 'p95']).optional(),
    before: z.number(),
    after: z.number(),
  })
  .describe(
    "The share of the calls that failed, milliseconds, or the calls in the shorter range's time.",
  );

const side = required(SIDE);

export const diffRoute = route({
  path: '/api/v1/diff',
  summary: 'The links that are new, have vanished or have changed much between two periods',
  query: z.strictObject({
    before: side,
    after: side,
    ...selectionParameters,
  }),
  reply: z.object({
    before: comparedPeriod,
    after: comparedPeriod,
    warnings: shapes.warnings,
    changes: z.array(
      z.object({
        change: z.enum(['new', 'vanished', 'changed']),
        parent: z.string(),
        child: z.string(),
        before: shapes.figures.nullable(),
        after: shapes.figures.nullable(),
        moved: z.array(movement),
      }),
    ),
  }),
  async answer(query, { ranges }) {
    // A bad second range is refused before the first is added up.
    const nowMs = Date.now();
    const [earlier, later] = [periodIn(query.before, nowMs), periodIn(query.after, nowMs)];
    const wanted = { selection: parseSelection(query) };
    const [before, after] = await Promise.all([
      ranges.over(earlier, wanted).then((sum) => sideOf(sum, earlier)),
      ranges.over(later, wanted).then((sum) => sideOf(sum, later)),
    ]);
    const comparison = compareSides(before, after);
    const warnings = new Set([
      ...earlier.warnings,
      ...later.warnings,
      ...before.warnings,
      ...after.warnings,
      ...settingsWarnings(before, after),
      ...comparisonWarnings(before, after, comparison),
    ]);
    return {
      before: periodOf(before),
      after: periodOf(after),
      warnings: [...warnings],
      changes: comparison.changes,
    };
  },
});
