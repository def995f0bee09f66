import {
  type Finding,
  JsdError,
  type Store,
  splitByDay,
  Tally,
  type TimeWindow,
  totalCalls,
  UsageError,
} from '@jsd/core';
import { counted } from '@jsd/kit';
import { type Job, windowFor, withStore } from '../job.ts';
import { whyEmpty } from '../why-empty.ts';
import { describeWindow } from '../windows.ts';

// Enough to judge the data by, and little enough to answer in seconds.
const SAMPLE_SPANS = 100_000;

/** Tests the connection, the rights and the data, and changes nothing. */
export async function checkStore(job: Job, days: string | undefined): Promise<Finding[]> {
  const { signal } = job;
  const system = job.store.schema === 'jaeger' ? 'Jaeger' : 'Zipkin';
  const findings: Finding[] = [
    { topic: 'settings', status: 'ok', detail: `${system} on ${job.store.name}.` },
  ];
  try {
    await withStore(job, async (store) => {
      const window = windowFor(job, store, days);
      findings.push(...(await orFailures('store', () => store.check(window, signal))));
      findings.push(...(await orFailures('spans', () => checkSpans(job, store, window))));
      findings.push(...(await orFailures('stored', () => checkStored(store, window, signal))));
    });
  } catch (error) {
    if (error instanceof UsageError) throw error;
    findings.push(...failures('connection', error));
  }
  signal.throwIfAborted();
  // A store's own check may have seen what planning then sees again.
  return findings.filter(
    (each, position) =>
      each.status !== 'warn' ||
      findings.findIndex(({ detail }) => detail === each.detail) === position,
  );
}

async function orFailures(topic: string, test: () => Promise<Finding[]>): Promise<Finding[]> {
  return test().catch((error: unknown) => failures(topic, error));
}

function failures(topic: string, error: unknown): Finding[] {
  if (!(error instanceof JsdError)) throw error;
  return error.message.split('\n').map((detail) => ({ topic, status: 'fail', detail }));
}

async function checkSpans(job: Job, { source }: Store, window: TimeWindow): Promise<Finding[]> {
  const { signal, settings } = job;
  const { origin, shards, warnings, doubts = [] } = await source.plan(window, 1, signal);
  if (shards.length === 0 && warnings.length > 0) {
    return [{ topic: 'spans', status: 'fail', detail: [...warnings, ...doubts].join(' ') }];
  }
  const tally = new Tally({ window, byDay: false, selfLinks: settings.selfLinks });
  const isSampleFull = () => tally.counts.spansRead >= SAMPLE_SPANS;
  for (const shard of shards) {
    for await (const batch of source.read(shard, window, signal)) {
      tally.add(batch);
      if (isSampleFull()) break;
    }
    if (isSampleFull()) break;
  }
  const sample = isSampleFull()
    ? ` Judged by the first ${counted(tally.counts.spansRead, 'span')}.`
    : '';
  const findings = [...warnings, ...doubts, ...tally.doubts].map(
    (detail): Finding => ({ topic: 'spans', status: 'warn', detail }),
  );
  const { spans, traces, skipped, spansRead } = tally.counts;
  if (skipped > 0) {
    const status = skipped > spansRead * settings.maxSkipped ? 'fail' : 'warn';
    const detail = `${counted(skipped, 'span')} cannot be used: ${tally.skippedExamples.join('; ')}. JSD_MAX_SKIPPED sets how many may be.`;
    findings.push({ topic: 'spans', status, detail });
  }
  if (spans === 0) {
    return [
      ...findings,
      { topic: 'spans', status: 'fail', detail: whyEmpty(tally, window, job) + sample },
    ];
  }
  const detail = `${counted(spans, 'span')} in ${counted(traces, 'trace')} for ${describeWindow(window)} in ${origin}.${sample}`;
  return [...findings, { topic: 'spans', status: 'ok', detail }, checkParents(tally, window, job)];
}

function checkParents(tally: Tally, window: TimeWindow, job: Job): Finding {
  const topic = 'parents';
  const { foundParents, missingParents } = tally.counts;
  const links = tally.whole().links().length;
  if (links === 0 || foundParents === 0) {
    return { topic, status: links === 0 ? 'fail' : 'warn', detail: whyEmpty(tally, window, job) };
  }
  const figures = `${counted(foundParents, 'parent')} found and ${missingParents} missing, giving ${counted(links, 'link')}.`;
  return missingParents > foundParents / 10
    ? {
        topic,
        status: 'warn',
        detail: `${figures} Check that all services report here and sample alike.`,
      }
    : { topic, status: 'ok', detail: figures };
}

async function checkStored(
  store: Store,
  window: TimeWindow,
  signal: AbortSignal,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const part of splitByDay(window)) {
    const links = await store.links.read(part.window, signal);
    const figures = `${counted(links.length, 'link')} with ${counted(totalCalls(links), 'call')}`;
    findings.push(
      links.length > 0
        ? { topic: 'stored', status: 'ok', detail: `${figures} for ${part.day}.` }
        : {
            topic: 'stored',
            status: 'warn',
            detail: `No links for ${part.day} yet. "jsd ${part.day}" stores them.`,
          },
    );
  }
  return findings;
}
