import {
  type Finding,
  type LinkStore,
  splitByDay,
  type Tally,
  type TimeWindow,
  totalCalls,
} from '@jsd/core';
import { counted } from '@jsd/kit';
import type { Job } from '../job.ts';
import { readEvidence } from '../store/evidence.ts';
import { signOfLoss } from '../store/loss.ts';

/** What is stored for each day. Given all its spans in `whole`, also whether some have been lost. */
export async function checkStored(
  job: Job,
  store: LinkStore,
  window: TimeWindow,
  whole: Tally | undefined,
): Promise<Finding[]> {
  const topic = 'stored';
  const findings: Finding[] = [];
  for (const part of splitByDay(window)) {
    const evidence =
      whole && (await readEvidence(job, store, { ...part, ...whole.day(part.day) }, whole));
    const links = evidence?.stored ?? (await store.read(part.window, job.signal));
    const figures = `${counted(links.length, 'link')} with ${counted(totalCalls(links), 'call')} for ${part.day}.`;
    const loss = evidence && signOfLoss(evidence);
    if (links.length === 0) {
      const detail = `No links for ${part.day} yet. "jsd ${part.day}" stores them.`;
      findings.push({ topic, status: 'warn', detail });
    } else if (loss === undefined) {
      findings.push({ topic, status: 'ok', detail: figures });
    } else {
      const detail = `${figures} ${loss}. A run keeps the stored links, unless it is given --replace.`;
      findings.push({ topic, status: 'warn', detail });
    }
  }
  return findings;
}
