import { EXIT, type ExitCode } from '../cli/run-process.ts';
import { type Command, namedDays } from './command.ts';
import { readOutput } from './output.ts';
import { showGraph } from './show-graph.ts';

export async function graph(command: Command): Promise<ExitCode> {
  const request = { ...readOutput(command), days: namedDays(command) };
  const links = await showGraph(command, command.operands, request);
  return links === 0 && command.flags['fail-on-empty'] ? EXIT.failed : EXIT.done;
}
