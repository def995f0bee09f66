import { dayOf, isTimeUs, listPaths, operationName, startOfDayUs } from '@jsd/core';
import { NoDaysError } from '@jsd/history';
import * as z from 'zod';
import { MAX_DEEP_PATHS } from '../limits.ts';
import { Refusal } from '../refusal.ts';
import { focusParameters, knownPathsThrough } from './graph.ts';
import { type ErrorShape, route } from './route.ts';
import * as shapes from './shapes.ts';

const DAY_MS = 86_400_000;
const MAX_LOOKBACK_DAYS = 366;
const PAGING = { total: 0, limit: 0, offset: 0 };
const paging = z.object({ total: shapes.count, limit: shapes.count, offset: shapes.count });

/** Jaeger's UI shows the `msg` of these. */
const errors: ErrorShape = {
  schema: paging.extend({
    data: z.null(),
    errors: z.array(z.object({ code: z.int(), msg: z.string() })),
  }),
  of: (code, msg) => ({ data: null, ...PAGING, errors: [{ code, msg }] }),
};

const milliseconds = z
  .string()
  .regex(/^\d+$/, 'must be a whole number of milliseconds')
  .transform(Number)
  .refine((ms) => isTimeUs(ms * 1000), 'is too large for milliseconds');

const dependenciesRoute = route({
  path: '/api/dependencies',
  summary: 'As Jaeger answers it: the days that begin in the period, or else the day of its end',
  query: z.object({
    endTs: milliseconds.optional().describe('The end, in milliseconds since 1970. Unset, now.'),
    lookback: milliseconds.optional().describe('The length in milliseconds. Unset, 24 hours.'),
    service: z.string().optional().describe('Gives only the links to and from this service.'),
  }),
  reply: paging.extend({
    data: z.array(z.object({ parent: z.string(), child: z.string(), callCount: shapes.count })),
    errors: z.null(),
    warnings: shapes.warnings.optional(),
  }),
  errors,
  async answer({ endTs = Date.now(), lookback = DAY_MS, service }, { history, ranges }) {
    const last = dayOf(endTs * 1000);
    const days = (await history.days()).filter(
      (day) => day === last || (day < last && startOfDayUs(day) >= (endTs - lookback) * 1000),
    );
    if (days.length > MAX_LOOKBACK_DAYS) {
      throw new Refusal(400, `lookback covers ${days.length} days. The most is 366.`);
    }
    const { links, warnings } = await ranges.of(days, { newestRules: true }).catch((error) => {
      // Jaeger has no links for such a period, rather than an error.
      if (days.length === 0 && error instanceof NoDaysError) return { links: [], warnings: [] };
      throw error;
    });
    const data = links
      .filter(({ parent, child }) => service === undefined || [parent, child].includes(service))
      .map(({ parent, child, callCount }) => ({ parent, child, callCount }));
    return { data, ...PAGING, errors: null, ...(warnings.length > 0 && { warnings }) };
  },
});

const deepRoute = (path: string, client: string) =>
  route({
    path,
    summary: `The paths of the newest seven days held, for the Deep Dependency Graph of ${client}`,
    // The UI also sends `start` and `end`, which are always 0.
    query: z.object(focusParameters),
    reply: z.object({
      dependencies: z.array(
        z.object({
          path: z.array(shapes.step),
          count: shapes.count,
          attributes: z.array(z.object({ key: z.literal('exemplar_trace_id'), value: z.string() })),
        }),
      ),
      warnings: shapes.warnings,
    }),
    errors,
    async answer({ service, operation: asked }, { ranges }) {
      const sum = await ranges.named(undefined, { paths: true });
      // The UI offers names as Jaeger stores them, ids and all, and fails on a path without that name.
      const operation = asked && operationName(asked);
      const paths = listPaths(knownPathsThrough(sum, service, operation));
      const dependencies = paths
        .sort((a, b) => b.count - a.count)
        .slice(0, MAX_DEEP_PATHS)
        .map(({ steps, count, example }) => ({
          path: steps.map((step) =>
            step.service === service && step.operation === operation
              ? { service, operation: asked }
              : step,
          ),
          count,
          attributes: [{ key: 'exemplar_trace_id', value: example }],
        }));
      const cut = `These are the ${dependencies.length} most frequent of ${paths.length} paths.`;
      const warnings = paths.length > MAX_DEEP_PATHS ? [...sum.warnings, cut] : sum.warnings;
      return { dependencies, warnings };
    },
  });

export const jaegerRoutes = [
  dependenciesRoute,
  deepRoute('/analytics/v1/dependencies', "Jaeger's UI up to 2.20"),
  deepRoute('/api/deep-dependencies', "later versions of Jaeger's UI"),
];
