import { type UtcDay, windowOfDays } from '@jsd/core';
import {
  comparisonWarnings,
  describeSelection,
  isWholeDays,
  parseSelection,
  periodText,
  type Selection,
} from '@jsd/core/internal';
import { MixedRulesError, NoDaysError } from '@jsd/history';
import { settingsWarnings } from '@jsd/history/internal';
import {
  comparedView,
  fold,
  PAGE_QUESTIONS,
  type PageView,
  pack,
  requestsWarnings,
  servicesOf,
} from '@jsd/render/internal';
import * as z from 'zod';
import { MAX_NAMES_FOUND } from '../limits.ts';
import { daysIn, type Period, periodIn } from '../periods.ts';
import type { Sum } from '../ranges.ts';
import { Refusal, refusalFor } from '../refusal.ts';
import { whyBetween } from './requests.ts';
import { periodParameter, required, route, type Sources, selectionParameters } from './route.ts';
import { compareSides, sideOf } from './sides.ts';

// What only the page asks. These change with it, so OpenAPI does not list them.

const reply = z.unknown();
const scope = { days: periodParameter(), ...selectionParameters };
const name = z.string().default('');

const heldRoute = route({
  path: '/api/page/held',
  summary: 'The days that have a file and, if there are none, what the job is doing',
  query: z.strictObject({}),
  reply,
  async answer(_query, { history, schedule }) {
    const days = await history.days();
    return { days, schedule: days.length === 0 ? schedule?.() : undefined };
  },
});

const viewRoute = route({
  path: '/api/page/view',
  summary: 'A graph with no detail, and how it differs from an earlier one',
  query: z.strictObject({ ...scope, before: z.string().optional() }),
  reply,
  async answer({ days, before, ...text }, sources) {
    const { history, ranges, traceUrl } = sources;
    const selection = parseSelection(text);
    const asked = days === undefined ? undefined : periodIn(days);
    const [sum, whole] = await Promise.all([
      ranges.named(days, { selection }),
      // Days that an earlier jsd kept have links, and no requests.
      ranges.named(days, { requests: true }).catch((error: unknown) => {
        if (error instanceof NoDaysError) return undefined;
        throw error;
      }),
    ]);
    const used = windowOfDays(sum.days[0] as UtcDay, sum.days.at(-1));
    const window = asked && !isWholeDays(asked.window) ? asked.window : used;
    const { links, peers, nodes, rules, hint } = sum;
    const warnings = [...sum.warnings, ...requestsWarnings(sum.coveredUs, whole?.coveredUs)];
    const own: PageView = {
      ...{
        title: periodText(window),
        links,
        peers,
        nodes,
        rules,
        hint,
        traceUrl,
        window,
        warnings,
      },
      days: sum.days,
      period: skipsNoDay(sum, await history.days()) ? periodText(window) : undefined,
      groupBy: selection?.groupBy,
      services: whole && servicesOf(whole, selection?.groupBy),
    };
    const later = asked ?? { window, interval: undefined, warnings: [] };
    const compared: Partial<PageView> =
      before === undefined ? {} : await compare(before, later, sum, selection, sources);
    const view = { ...own, ...compared };
    return pack({
      ...view,
      title: selection ? `${view.title}, ${describeSelection(selection)}` : view.title,
      warnings: [...new Set([...(compared.warnings ?? []), ...warnings])],
    });
  },
});

/** A refusal becomes a warning, since the later period can be shown without the earlier. */
async function compare(
  text: string,
  later: Period,
  sum: Sum,
  selection: Selection | undefined,
  { ranges }: Sources,
): Promise<Partial<PageView>> {
  try {
    const earlier = periodIn(text);
    const before = sideOf(await ranges.over(earlier, { selection }), earlier);
    const after = sideOf(sum, later);
    const comparison = compareSides(before, after);
    const why = await whyBetween(earlier, later, ranges).catch((error: unknown) => {
      if (error instanceof NoDaysError || error instanceof MixedRulesError) return error;
      throw error;
    });
    const isReversed = earlier.window.fromUs >= later.window.toUs;
    const reversed = `${before.name} is later than ${after.name}, so every change is shown in reverse: a link that came later is "Vanished".`;
    return {
      ...comparedView(
        { ...before, period: earlier.window },
        after,
        comparison,
        why instanceof Error ? undefined : why,
      ),
      warnings: [
        ...(isReversed ? [reversed] : []),
        ...(why instanceof Error ? [`No suspects are sought. ${why.message}`] : why.doubts),
        ...before.warnings,
        ...settingsWarnings(before, after),
        ...comparisonWarnings(before, after, comparison),
        ...(why instanceof Error ? [] : why.warnings),
      ],
    };
  } catch (error) {
    const refusal = refusalFor(error);
    if (refusal === undefined) throw error;
    return { warnings: [`Nothing is compared. ${refusal.message}`] };
  }
}

/** Left to choose, the server skips days under other rules, which a named range must not hold. */
function skipsNoDay({ days }: Sum, held: readonly UtcDay[]): boolean {
  const [first = '', last = ''] = [days[0], days.at(-1)];
  return held.every((day) => day < first || day > last || days.includes(day));
}

const questionRoutes = Object.entries(PAGE_QUESTIONS).map(([question, { needs, answer }]) =>
  route({
    path: `/api/page/${question}`,
    summary: 'What the page shows when something is opened',
    query: z.strictObject({ ...scope, node: name, child: name, operation: name, text: name }),
    reply,
    async answer({ days, where, groupBy, ...about }, { ranges }) {
      // The paths of a whole day would pass for those of its hour.
      if (needs === 'paths' && days && !isWholeDays(periodIn(days).window)) return { warnings: [] };
      const selection = needs === 'requests' ? undefined : parseSelection({ where, groupBy });
      const wanted = { [needs]: true, selection };
      const sum = await (needs === 'detail' && days
        ? ranges.over(
            daysIn(days, 'The history keeps operations and examples only by the day'),
            wanted,
          )
        : ranges.named(days, wanted));
      const found = answer(sum, about);
      return { answer: found, warnings: [...sum.warnings, ...(found?.warnings ?? [])] };
    },
  }),
);

const namesRoute = route({
  path: '/api/page/names',
  summary: 'The nodes of the history that a text finds, and that a period lacks',
  query: z.strictObject({ text: required('A part of a name.'), days: periodParameter() }),
  reply,
  async answer({ text, days }, sources) {
    const { links, nodes = [] } = await sources.ranges.named(days);
    const shown = new Set([
      ...links.flatMap((link) => [link.parent, link.child]),
      ...nodes.map((node) => node.name),
    ]);
    // Any trend brings the names up to date.
    await sources.trends.of({ child: text }, sources.signal);
    const names = sources.trends
      .names()
      .filter((each) => !shown.has(each) && fold(each).includes(fold(text)))
      .sort((a, b) => a.length - b.length);
    const found = [];
    for (const each of names.slice(0, MAX_NAMES_FOUND)) {
      const lastSeen = await lastDayOf(each, sources);
      if (lastSeen) found.push({ name: each, lastSeen });
    }
    return { found };
  },
});

const lastSeenRoute = route({
  path: '/api/page/last-seen',
  summary: "A node's links on the last day that has it",
  query: z.strictObject({ node: name }),
  reply,
  async answer({ node }, sources) {
    const lastSeen = await lastDayOf(node, sources);
    if (lastSeen === undefined) throw new Refusal(404, 'No day of the history has it either.');
    const { links, warnings } = await sources.ranges.of([lastSeen], { detail: true });
    const own = links.filter(({ parent, child }) => (parent === node) !== (child === node));
    return { lastSeen, links: own, warnings };
  },
});

async function lastDayOf(node: string, { trends, signal }: Sources): Promise<UtcDay | undefined> {
  const both = [
    await trends.of({ child: node }, signal),
    await trends.of({ parent: node }, signal),
  ];
  const seen = both
    .flatMap(({ points }) => points)
    .filter((it) => it.callCount > 0 || it.unknownCallers);
  return seen
    .map(({ day }) => day)
    .sort()
    .at(-1);
}

export const pageRoutes = [heldRoute, viewRoute, ...questionRoutes, namesRoute, lastSeenRoute];
