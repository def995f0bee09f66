import { type DayGraph, JsdError, type LinkStore, type Tally, totalCalls } from '@jsd/core';
import { counted } from '@jsd/kit';
import type { Job } from '../job.ts';
import type { DayOutcome } from '../results.ts';
import { evidenceOfRun, readEvidence } from './evidence.ts';
import { callsStored, type Evidence, signOfLoss } from './loss.ts';

interface StoreDayOptions {
  readonly tally: Tally;
  readonly replace: boolean;
  onWrite(): void;
}

export function notStored({ day, graph }: DayGraph): DayOutcome {
  const links = graph.links();
  return { day, links: links.length, calls: totalCalls(links), status: 'not-stored' };
}

/** Stores one day, but for what would replace links whose spans have since been lost. */
export async function storeDay(
  job: Job,
  store: LinkStore,
  result: DayGraph & { readonly spans: number },
  { tally, replace, onWrite }: StoreDayOptions,
): Promise<DayOutcome> {
  const { log, signal } = job;
  const found = notStored(result);
  if (result.spans === 0) return { ...found, status: 'no-spans' };

  const evidence = await gatherEvidence(job, store, result, tally, replace);
  const callsBefore = replace ? totalCalls(evidence.stored) : callsStored(evidence);
  const isLower = callsBefore > found.calls;
  const outcome = { ...found, ...(isLower && { callsBefore }) };
  const figures = `${result.day} now gives ${counted(found.calls, 'call')}`;
  const loss = replace ? undefined : signOfLoss(evidence);
  const keepHours = loss === undefined ? undefined : hoursToKeep(result, evidence.storedByHour);
  if (loss !== undefined) {
    const kept = keepHours ? `those of ${counted(keepHours.length, 'hour')}` : 'they';
    log.warn(
      `${figures}, but has ${counted(callsStored(evidence) || totalCalls(evidence.stored), 'call')} stored. ${loss}. ` +
        `So that no stored links are lost, ${kept} are kept. Pass --replace to overwrite them.`,
    );
    if (keepHours === undefined) return { ...outcome, status: 'kept' };
  }

  signal.throwIfAborted();
  onWrite();
  const { destination, warnings } = await store.write(result, { replace, keepHours });
  for (const warning of warnings) log.warn(warning);
  if (isLower && loss === undefined) {
    const why = replace
      ? ''
      : " That is expected after a change of settings, or over the Spark job's doubled counts.";
    log.warn(`${figures}, which replace the ${counted(callsBefore, 'call')} stored before.${why}`);
  }
  return { ...outcome, status: keepHours ? 'partly-kept' : 'stored', destination };
}

async function gatherEvidence(
  job: Job,
  store: LinkStore,
  result: DayGraph,
  tally: Tally,
  replace: boolean,
): Promise<Evidence> {
  try {
    return await readEvidence(job, store, result, tally);
  } catch (error) {
    // An account that may only write, or a damaged day, must not stop a run that looks whole.
    const ofRun = evidenceOfRun(job, result, tally);
    const isSuspect = ofRun.inDoubt || ofRun.isOld || ofRun.gaps.lateStartUs !== undefined;
    if (job.signal.aborted || !(error instanceof JsdError) || (isSuspect && !replace)) throw error;
    job.log.warn(`${result.day} is not compared with what was stored before. ${error.message}`);
    return ofRun;
  }
}

/** The stored hours that did not grow, if others did; otherwise the whole day is kept. */
function hoursToKeep({ graph }: DayGraph, stored: readonly number[] = []): number[] | undefined {
  const growth = stored.map((calls, hour) => totalCalls(graph.linksInHour(hour)) - calls);
  if (!growth.some((calls) => calls > 0)) return undefined;
  return [...growth.keys()].filter((hour) => (growth[hour] ?? 0) <= 0 && stored[hour]);
}

export function describeOutcomes(outcomes: readonly DayOutcome[]): string {
  const isWritten = ({ destination }: DayOutcome) => destination !== undefined;
  const written = outcomes.filter(isWritten);
  if (written.length === 0) return 'Nothing was stored.';
  const places = [...new Set(written.map(({ destination }) => destination))];
  const where = places.length > 2 ? `${places[0]} to ${places.at(-1)}` : places.join(' and ');
  const those = (what: string, days: readonly DayOutcome[]) =>
    days.length === 0 ? '' : ` ${what} as stored before: ${days.map(({ day }) => day).join(', ')}.`;
  const inHistory = outcomes.filter(({ history }) => history !== undefined).length;
  return (
    `Stored ${outcomes.length === 1 ? '' : `${counted(written.length, 'day')} `}in ${where}.` +
    (inHistory > 0 ? ` Kept ${counted(inHistory, 'day')} in the history.` : '') +
    those(
      'Left',
      outcomes.filter((outcome) => !isWritten(outcome)),
    ) +
    those(
      'Some hours left',
      written.filter(({ status }) => status === 'partly-kept'),
    )
  );
}
