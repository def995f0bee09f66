import { type Graph, parseDays, totalCalls } from '@jsd/core';
import { compute } from '../compute.ts';
import { type Job, windowFor, withStore } from '../job.ts';
import type { Summary } from '../results.ts';
import { summarise } from '../summary.ts';
import { ALL_TIME, describeWindow } from '../windows.ts';

export interface GraphRequest {
  /** A day or a range, in place of `DATE`. */
  readonly days?: string | undefined;
  readonly latency?: boolean | undefined;
  /** Is given the whole graph before anything is stored. Returns a sentence for the summary. */
  show?: ((graph: Graph, title: string) => Promise<string>) | undefined;
}

/** Computes one graph, and stores nothing. Named files are read whole unless a day is given. */
export async function graphOf(
  job: Job,
  { days = job.settings.days, latency = false, show }: GraphRequest,
): Promise<{ graph: Graph; summary: Summary }> {
  const startedMs = performance.now();
  const ofPaths = days === undefined ? ALL_TIME : parseDays(days);
  const computed = await withStore(job, (store) => {
    const window = job.readsPaths ? ofPaths : windowFor(job, store, days);
    return compute(job, store, { window, byDay: false, latency });
  });
  const graph = computed.tally.whole();
  for (const warning of graph.warnings) job.log.warn(warning);
  const links = graph.links();
  const title = computed.window === ALL_TIME ? computed.origin : describeWindow(computed.window);
  const destination = (await show?.(graph, title)) ?? '';
  const outcome = { links: links.length, calls: totalCalls(links), destination };
  return { graph, summary: summarise(job, computed, outcome, startedMs) };
}
