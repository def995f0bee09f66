import { JsdError, type Store, splitByDay, UsageError, type UtcDay } from '@jsd/core';
import { compute } from '../compute.ts';
import { type Job, windowFor, withStore } from '../job.ts';
import type { DayOutcome, RunSummary } from '../results.ts';
import { describeOutcomes, notStored, storeDay } from '../store/store-day.ts';
import { summarise } from '../summary.ts';
import { describeWindow } from '../windows.ts';
import type { GraphRequest } from './graph.ts';

export interface RunRequest extends GraphRequest {
  readonly dryRun?: boolean | undefined;
  readonly replace?: boolean | undefined;
  /** Stores nothing if no day has a link. */
  readonly failOnEmpty?: boolean | undefined;
}

/** Computes all the days in one pass, then stores each. A failure says what the store now holds. */
export async function runDays(job: Job, request: RunRequest): Promise<RunSummary> {
  const { days, latency = false, show, dryRun, replace = false, failOnEmpty } = request;
  const startedMs = performance.now();
  let dayBeingStored: UtcDay | undefined;

  async function perform(store: Store): Promise<RunSummary> {
    const window = windowFor(job, store, days);
    const { hourly } = store.links;
    const computed = await compute(job, store, { window, byDay: true, hourly, latency });
    const { tally } = computed;
    const results = splitByDay(window).map((part) => ({ ...part, ...tally.day(part.day) }));
    for (const warning of new Set(results.flatMap(({ graph }) => graph.warnings)))
      job.log.warn(warning);
    const found = results.map(notStored);
    const links = found.reduce((sum, day) => sum + day.links, 0);
    const calls = found.reduce((sum, day) => sum + day.calls, 0);
    const shown = await show?.(tally.whole(), describeWindow(window));

    const isStoring = !dryRun && !(failOnEmpty && links === 0);
    const outcomes: DayOutcome[] = [];
    for (const result of isStoring ? results : []) {
      const onWrite = () => {
        dayBeingStored = result.day;
      };
      outcomes.push(await storeDay(job, store.links, result, { tally, replace, onWrite }));
    }
    const destination = [shown, describeOutcomes(outcomes)].filter(Boolean).join(' ');
    const summary = summarise(job, computed, { links, calls, destination }, startedMs);
    return { ...summary, days: isStoring ? outcomes : found };
  }

  try {
    return await withStore(job, perform);
  } catch (error) {
    throw withWhatWasStored(job.signal.aborted ? job.signal.reason : error, dayBeingStored);
  }
}

function withWhatWasStored(error: unknown, dayBeingStored: UtcDay | undefined): unknown {
  if (!(error instanceof JsdError) || error instanceof UsageError) return error;
  const state =
    dayBeingStored === undefined
      ? 'Nothing was stored.'
      : `Storing had reached ${dayBeingStored}; a rerun completes it and counts nothing twice.`;
  error.message = `${error.message} ${state}`;
  return error;
}
