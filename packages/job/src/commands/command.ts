import { configureJob, daysText, type Job } from '@jsd/engine';
import { type Bin, catalogOf } from '../cli/bin.ts';
import type { Flags } from '../cli/commands.ts';
import type { ProcessContext } from '../cli/run-process.ts';
import type { SettingArgument } from '../cli/setting-arguments.ts';
import { noteUnknownSettings } from '../cli/unknown-settings.ts';
import { tuneHeapFor } from '../heap.ts';

export interface Command extends ProcessContext {
  readonly bin: Bin;
  readonly operands: readonly string[];
  readonly flags: Flags;
  readonly settingArguments: readonly SettingArgument[];
}

/** The days that the command line names, by `operand` or `--date`. */
export function namedDays({ flags, settings }: Command, operand?: string): string | undefined {
  if (operand !== undefined && flags.date !== undefined) {
    settings.reject('The day is named twice, as an argument and by --date. Keep one.');
  }
  const text = operand ?? flags.date;
  const problem = text === undefined ? undefined : daysText.safeParse(text).error?.issues[0];
  if (problem !== undefined) settings.reject(problem.message);
  return text;
}

/** Reads the remaining settings, and reports every problem with them and the arguments at once. */
export async function jobOf(command: Command, paths: readonly string[] = []): Promise<Job> {
  const { bin, settings, settingArguments, log, signal, progress } = command;
  const job = await configureJob(settings, {
    catalog: await catalogOf(bin, paths),
    ...{ paths, log, signal },
    onProgress: (figures) => progress.show(figures),
    onSettingsRead: () => noteUnknownSettings(bin, settings, settingArguments),
  });
  tuneHeapFor(job.driver);
  return job;
}

/** As `jobOf`, for a command that needs no store. */
export async function finishSettings({
  bin,
  settings,
  settingArguments,
  log,
}: Command): Promise<void> {
  await noteUnknownSettings(bin, settings, settingArguments);
  settings.finish(log);
}

/** Prints a command's result, where a progress bar may have been. */
export function print({ progress }: Pick<Command, 'progress'>, text: string): void {
  progress.clear();
  process.stdout.write(text);
}
