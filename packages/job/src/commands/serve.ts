import { EXIT, type ExitCode } from '../cli/run-process.ts';
import { type Command, finishSettings } from './command.ts';
import { readHistoryDir } from './from-history.ts';
import { outputSettings } from './output.ts';
import { prepareRun } from './run.ts';

export async function serve(command: Command): Promise<ExitCode> {
  const { flags, operands, settings, log, signal } = command;
  // Loaded only now, so that the job does not pay for an HTTP server.
  const { serverSettings, startServer } = await import('@jsd/server');
  const options = {
    ...settings.read(serverSettings),
    ...settings.read(outputSettings),
    dir: readHistoryDir(command, 'jsd serve'),
  };
  if (flags.schedule === undefined && (operands.length > 0 || flags.rules !== undefined)) {
    settings.reject(
      'A day and --rules are for the job, which jsd serve runs only with --schedule.',
    );
  }
  const job = flags.schedule === undefined ? undefined : await prepareRun(command);
  if (job === undefined) await finishSettings(command);

  const server = await startServer({ ...options, extraMetrics: job?.metrics, log, signal });
  await Promise.all([server.closed, job?.start()]);
  return EXIT.done;
}
