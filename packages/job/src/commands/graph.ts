import { graphOf, logSummary } from '@jsd/engine';
import { EXIT, type ExitCode } from '../cli/run-process.ts';
import { type Command, jobOf, namedDays } from './command.ts';
import { readOutput } from './output.ts';

export async function graph(command: Command): Promise<ExitCode> {
  const output = readOutput(command);
  const days = namedDays(command);
  const job = await jobOf(command, command.operands);
  const { summary } = await graphOf(job, { days, ...output });
  command.progress.clear();
  logSummary(command.log, summary);
  return summary.links === 0 && command.flags['fail-on-empty'] ? EXIT.failed : EXIT.done;
}
