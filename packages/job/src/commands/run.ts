import { logSummary, type RunRequest, type RunSummary, runDays } from '@jsd/engine';
import { EXIT, type ExitCode } from '../cli/run-process.ts';
import { metricsSettings, publishMetrics } from '../metrics.ts';
import { readSchedule, runOnSchedule } from '../schedule.ts';
import { type Command, jobOf, namedDays } from './command.ts';
import { readOutput } from './output.ts';

export async function run(command: Command): Promise<ExitCode> {
  const { flags, operands, settings, log, progress } = command;
  const wantsOutput = flags['dry-run'] || flags.format !== undefined || flags.out !== undefined;
  const request: RunRequest = {
    ...(wantsOutput && readOutput(command)),
    days: namedDays(command, operands[0]),
    dryRun: flags['dry-run'],
    replace: flags.replace,
    failOnEmpty: flags['fail-on-empty'],
  };
  const schedule = await readSchedule(flags.schedule, settings);
  const metrics = settings.read(metricsSettings);
  const job = await jobOf(command);

  async function runOnce(): Promise<ExitCode> {
    const startedMs = performance.now();
    const publish = async (success: RunSummary | undefined) => {
      progress.clear();
      const seconds = (performance.now() - startedMs) / 1000;
      if (!request.dryRun) await publishMetrics(metrics, seconds, success, log);
    };
    const summary = await runDays(job, request).catch(async (error: unknown) => {
      await publish(undefined);
      throw error;
    });
    const isRefused = request.failOnEmpty && summary.links === 0;
    await publish(isRefused ? undefined : summary);
    logSummary(log, summary);
    return isRefused ? EXIT.failed : EXIT.done;
  }
  return schedule === undefined ? runOnce() : runOnSchedule(schedule, runOnce, command);
}
