import type { Graph } from '@jsd/core';
import type { Asking, Observed } from '@jsd/core/internal';
import { nameOf } from '@jsd/history/internal';
import { rangeOf } from '../from-history.ts';
import { jobSettings } from '../job-settings.ts';
import type { Summary } from '../results.ts';
import type { Sources } from '../sources.ts';
import { logSummary } from '../summary.ts';
import { type GraphRequest, graphOf, type Shown } from './graph.ts';
import { graphOfHistory, type HistorySummary } from './graph-of-history.ts';

export const REQUESTS = { requests: true } as const;

/** Only these know whom a span calls, so they take the place of the settings' rules. */
export const RULES_OF_REQUESTS = 'architecture';

export function observed({ graph, coveredUs }: Pick<Shown, 'graph' | 'coveredUs'>): Observed {
  return { ...graph.plain(REQUESTS), coveredUs };
}

/** One graph of files, a store or the history, with its summary logged. */
export async function graphOfSource(
  sources: Omit<Sources, 'finishSettings' | 'nowMs'>,
  request: GraphRequest,
): Promise<{ graph: Graph; summary: Summary | HistorySummary }> {
  const days = request.days ?? sources.settings.read(jobSettings).days;
  const history = await sources.history();
  const found = history
    ? await graphOfHistory(sources, history, { ...request, days })
    : await graphOf(await sources.jobOf(), request);
  logSummary(sources.log, found.summary);
  return found;
}

export interface Observation extends Asking, Pick<Shown, 'sample'> {
  readonly observed: Observed;
}

/** Counts the requests of files, a store or the history. */
export async function observe(sources: Sources, named: string | undefined): Promise<Observation> {
  const days = named ?? sources.settings.read(jobSettings).days;
  const history = await sources.history();
  if (history) {
    const range = await rangeOf(sources, history, { ...REQUESTS, days });
    return { observed: observed(range), title: nameOf(range), doubts: range.warnings };
  }
  const found: Observation[] = [];
  async function show({ title, sample, ...shown }: Shown): Promise<string> {
    found.push({ observed: observed(shown), title, sample });
    return '';
  }
  const { summary } = await graphOf(await sources.jobOf(), { ...REQUESTS, days, show });
  logSummary(sources.log, summary);
  return found[0] as Observation;
}
