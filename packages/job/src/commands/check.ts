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
import { printable } from '@jsd/render';
import { EXIT, type ExitCode } from '../cli/run-process.ts';
import { type Command, namedDays, windowFor } from './command.ts';
import { readFormat } from './output.ts';
import { type Setup, setUp, withStore } from './setup.ts';
import { describeWindow, whyEmpty } from './summary.ts';

// Enough to judge the data by, and little enough to answer in seconds.
const SAMPLE_SPANS = 100_000;

export async function check(command: Command): Promise<ExitCode> {
  const format = readFormat(command, ['table', 'json']);
  const named = namedDays(command, command.operands[0]);
  const findings: Finding[] = [];
  let exitCode: ExitCode = EXIT.done;
  try {
    const setup = await setUp(command);
    const system = setup.store.schema === 'jaeger' ? 'Jaeger' : 'Zipkin';
    findings.push({ topic: 'settings', status: 'ok', detail: `${system} on ${setup.store.name}.` });
    await withStore(command, setup, async (store) => {
      const window = windowFor(named ?? setup.job.days, store);
      findings.push(...(await orFailures('store', () => store.check(window, command.signal))));
      findings.push(
        ...(await orFailures('spans', () => checkSpans(store, window, setup, command.signal))),
      );
      findings.push(
        ...(await orFailures('stored', () => checkStored(store, window, command.signal))),
      );
    });
  } catch (error) {
    if (error instanceof UsageError) exitCode = EXIT.usage;
    findings.push(...failures(error instanceof UsageError ? 'settings' : 'connection', error));
  }
  command.signal.throwIfAborted();

  const shown = findings.map((each) => ({
    ...each,
    detail: command.settings.secrets.hide(each.detail),
  }));
  process.stdout.write(format === 'json' ? `${JSON.stringify({ data: shown })}\n` : asLines(shown));
  return exitCode || (findings.some(({ status }) => status === 'fail') ? EXIT.failed : EXIT.done);
}

async function orFailures(topic: string, test: () => Promise<Finding[]>): Promise<Finding[]> {
  return test().catch((error: unknown) => failures(topic, error));
}

function failures(topic: string, error: unknown): Finding[] {
  if (!(error instanceof JsdError)) throw error;
  return error.message.split('\n').map((detail) => ({ topic, status: 'fail', detail }));
}

async function checkSpans(
  { source }: Store,
  window: TimeWindow,
  setup: Setup,
  signal: AbortSignal,
): Promise<Finding[]> {
  const { origin, shards, warnings } = await source.plan(window, 1, signal);
  const tally = new Tally({ window, byDay: false, selfLinks: setup.job.selfLinks });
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
  const findings = warnings.map((detail): Finding => ({ topic: 'spans', status: 'warn', detail }));
  const { spans, traces, skipped, spansRead } = tally.counts;
  if (skipped > 0) {
    const status = skipped > spansRead * setup.job.maxSkipped ? 'fail' : 'warn';
    const detail = `${counted(skipped, 'span')} cannot be used: ${tally.skippedExamples.join('; ')}. JSD_MAX_SKIPPED sets how many may be.`;
    findings.push({ topic: 'spans', status, detail });
  }
  if (spans === 0) {
    return [
      ...findings,
      { topic: 'spans', status: 'fail', detail: whyEmpty(tally, window, setup) + sample },
    ];
  }
  const detail = `${counted(spans, 'span')} in ${counted(traces, 'trace')} for ${describeWindow(window)} in ${origin}.${sample}`;
  return [
    ...findings,
    { topic: 'spans', status: 'ok', detail },
    checkParents(tally, window, setup),
  ];
}

function checkParents(tally: Tally, window: TimeWindow, setup: Setup): Finding {
  const topic = 'parents';
  const { foundParents, missingParents } = tally.counts;
  const links = tally.whole().links().length;
  if (links === 0 || foundParents === 0) {
    return { topic, status: links === 0 ? 'fail' : 'warn', detail: whyEmpty(tally, window, setup) };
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

function asLines(findings: readonly Finding[]): string {
  const width = Math.max(...findings.map(({ topic }) => topic.length));
  return findings
    .map(
      ({ status, topic, detail }) =>
        `${status.padEnd(4)}  ${topic.padEnd(width)}  ${printable(detail)}\n`,
    )
    .join('');
}
