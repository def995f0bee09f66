import { EXIT, runProcess } from '@jsd/job';
import { VERSION } from '@jsd/kit';
import { parseInvocation } from './arguments.ts';
import { helpText } from './help.ts';
import { run } from './run.ts';

/** Runs the command line, and ends the process. */
export async function main(): Promise<never> {
  const invocation = parseInvocation(process.argv.slice(2), process.env);
  const { asksFor, command, values } = invocation;
  return runProcess({ ...process.env, ...values }, async (context) => {
    if (asksFor === undefined) await run(invocation, context);
    else process.stdout.write(asksFor === 'help' ? helpText(command) : `${VERSION}\n`);
    return EXIT.done;
  });
}
