import { isMainThread } from 'node:worker_threads';
import { runWorker } from '@jsd/engine';
import { VERSION } from '@jsd/kit';
import { check } from '../commands/check.ts';
import { diff } from '../commands/diff.ts';
import { explain } from '../commands/explain.ts';
import { graph } from '../commands/graph.ts';
import { paths } from '../commands/paths.ts';
import { run } from '../commands/run.ts';
import { serve } from '../commands/serve.ts';
import { parseInvocation } from './arguments.ts';
import type { Bin } from './bin.ts';
import { settingsOfFlags } from './commands.ts';
import { helpOn } from './help.ts';
import { EXIT, runProcess } from './run-process.ts';
import { secretsIn, splitSettingArguments } from './setting-arguments.ts';

const HANDLERS = { run, graph, paths, check, explain, diff, serve };

/** Runs the command line, and ends the process. */
export async function main(bin: Bin): Promise<never> {
  if (!isMainThread) return runWorker(bin.stores);

  const argv = process.argv.slice(2);
  const { settings: settingArguments, rest } = splitSettingArguments(argv);
  const environment = { ...process.env };
  for (const { name, value } of settingArguments) {
    // JVM flags add up; any other setting is replaced.
    environment[name] = name === 'JAVA_OPTS' ? `${environment[name] ?? ''} ${value}` : value;
  }
  return runProcess(environment, async (context) => {
    for (const secret of secretsIn(argv)) context.settings.secrets.add(secret);
    const invocation = parseInvocation(bin.name, rest);
    if (invocation.command === 'help' || invocation.command === 'version') {
      const isHelp = invocation.command === 'help';
      process.stdout.write(isHelp ? await helpOn(bin, invocation.topic) : `${VERSION}\n`);
      return EXIT.done;
    }
    const { command, operands, flags } = invocation;
    Object.assign(environment, settingsOfFlags(flags));
    return HANDLERS[command]({ ...context, bin, operands, flags, settingArguments });
  });
}
