import { parseDays, totalCalls } from '@jsd/core';
import { showsLatency } from '@jsd/render';
import { EXIT, type ExitCode } from '../cli/run-process.ts';
import { type Command, namedDays, windowFor } from './command.ts';
import { compute } from './compute.ts';
import { readOutput, writeGraph } from './output.ts';
import { setUp, withStore } from './setup.ts';
import { ALL_TIME, describeWindow, logSummary } from './summary.ts';

export async function graph(command: Command): Promise<ExitCode> {
  const { operands: files, flags, log } = command;
  const startedMs = performance.now();
  const output = readOutput(command);
  const named = namedDays(command);
  const setup = await setUp(command, files);
  const days = named ?? setup.job.days;

  const computed = await withStore(command, setup, (store) => {
    const ofFiles = days === undefined ? ALL_TIME : parseDays(days);
    const window = files.length > 0 ? ofFiles : windowFor(days, store);
    return compute(command, setup, store, {
      window,
      byDay: false,
      latency: showsLatency(output.format),
    });
  });
  const whole = computed.tally.whole();
  const links = whole.links();
  const title = computed.window === ALL_TIME ? computed.origin : describeWindow(computed.window);
  const destination = await writeGraph(output, whole, title);
  const outcome = { links: links.length, calls: totalCalls(links), destination };
  logSummary(log, setup, computed, outcome, (performance.now() - startedMs) / 1000);
  return links.length === 0 && flags['fail-on-empty'] ? EXIT.failed : EXIT.done;
}
