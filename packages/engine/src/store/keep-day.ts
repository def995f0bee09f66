import { type DayGraph, type Tally, totalCalls } from '@jsd/core';
import { type DaySettings, type History, UnreadableDayError } from '@jsd/history';
import { counted } from '@jsd/kit';
import type { Job } from '../job.ts';
import { evidenceOfRun } from './evidence.ts';
import { signOfLoss } from './loss.ts';

/** Keeps a day in the history, by the same rules against loss as a store. Gives the file, if it did. */
export async function keepDay(
  job: Job,
  history: History,
  result: DayGraph,
  { tally, replace }: { readonly tally: Tally; readonly replace: boolean },
): Promise<string | undefined> {
  // Writing refuses such a file, and gives the remedy.
  const before = await history.stored(result.day).catch((error: unknown) => {
    if (!(error instanceof UnreadableDayError)) throw error;
  });
  if (before && !replace) {
    const ofRun = evidenceOfRun(job, result, tally);
    const loss = signOfLoss({
      ...ofRun,
      stored: before.links,
      storedByHour: before.callsByHour,
      mayBeDoubled: false,
    });
    if (loss !== undefined) {
      job.log.warn(
        `${result.day} now gives ${counted(totalCalls(ofRun.found), 'call')}, but has ${counted(totalCalls(before.links), 'call')} in the history. ` +
          `${loss}. The history is left as it is. Pass --replace to overwrite it.`,
      );
      return undefined;
    }
  }
  const { rules, selfLinks, spanLinks, peerTags, serviceName, aliases } = job.settings;
  const settings: DaySettings = {
    schema: job.store.schema,
    rules,
    selfLinks,
    spanLinks,
    peerTags,
    serviceName,
    aliases,
  };
  return history.write({ ...tally.dayData(result.day), settings }, { replace });
}
