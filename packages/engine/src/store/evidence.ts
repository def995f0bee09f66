import { type DayGraph, type LinkStore, parseDay, type Tally } from '@jsd/core';
import type { Job } from '../job.ts';
import { gapsIn } from './gaps.ts';
import type { Evidence } from './loss.ts';

/** What this run alone can tell, as if nothing were stored. */
export function evidenceOfRun(job: Job, { day, window, graph }: DayGraph, tally: Tally): Evidence {
  return {
    stored: [],
    storedByHour: undefined,
    found: graph.links(),
    gaps: gapsIn(tally.coverage, window, Date.now() * 1000),
    inDoubt: tally.doubts.size > 0,
    isOld: day < parseDay('yesterday'),
    mayBeDoubled: job.store.schema === 'jaeger' && !job.driver.local,
  };
}

export async function readEvidence(
  job: Job,
  store: LinkStore,
  result: DayGraph,
  tally: Tally,
): Promise<Evidence> {
  const ofRun = evidenceOfRun(job, result, tally);
  const stored = await store.read(result.window, job.signal);
  const storedByHour = await store.callsByHour?.(result.window, job.signal);
  // The hours are jsd's own, so the Spark job has not doubled them.
  return { ...ofRun, stored, storedByHour, mayBeDoubled: ofRun.mayBeDoubled && !storedByHour };
}
