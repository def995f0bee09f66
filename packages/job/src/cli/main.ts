import { isMainThread } from 'node:worker_threads';
import { runWorker } from '@jsd/engine';
import { VERSION } from '@jsd/kit';
import { check } from '../commands/check.ts';
import { diff } from '../commands/diff.ts';
import { explain } from '../commands/explain.ts';
import { graph } from '../commands/graph.ts';
import { run } from '../commands/run.ts';
import { parseInvocation, splitSettingArguments } from './arguments.ts';
import type { Bin } from './bin.ts';
import { helpText } from './help.ts';
import { EXIT, runProcess } from './run-process.ts';

const HANDLERS = { run, graph, check, explain, diff };

/** Runs the command line, and ends the process. */
export async function main(bin: Bin): Promise<never> {
  if (!isMainThread) return runWorker(bin.stores);

  const { settings: settingArguments, rest } = splitSettingArguments(process.argv.slice(2));
  const environment = { ...process.env };
  for (const { name, value } of settingArguments) {
    // JVM flags add up; any other setting is replaced.
    environment[name] = name === 'JAVA_OPTS' ? `${environment[name] ?? ''} ${value}` : value;
  }
  return runProcess(environment, async (context) => {
    const { command, operands, flags } = parseInvocation(rest);
    if (flags.help || flags.version) {
      process.stdout.write(flags.help ? await helpText(bin) : `${VERSION}\n`);
      return EXIT.done;
    }
    return HANDLERS[command]({ ...context, bin, operands, flags, settingArguments });
  });
}
