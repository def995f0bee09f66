import { parseDays, type Store, type TimeWindow } from '@jsd/core';
import { daysText } from '@jsd/engine';
import type { Flags, SettingArgument } from '../cli/arguments.ts';
import type { Bin } from '../cli/bin.ts';
import type { ProcessContext } from '../cli/run-process.ts';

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

export function windowFor(days: string | undefined, store: Store): TimeWindow {
  return days === undefined ? (store.defaultWindow ?? parseDays('today')) : parseDays(days);
}

/** Reports every problem with the settings and arguments at once, if there is any. */
export function finishSettings({ settings, settingArguments, log }: Command): void {
  for (const { flag, name } of settingArguments) {
    if (settings.knows(name)) continue;
    // The Spark job ignores the Jaeger-style flags that a chart passes, and those have dots.
    if (flag.includes('.')) settings.note('warn', `--${flag} is ignored: it is no setting here.`);
    else settings.reject(`--${flag} is neither a flag nor a setting. See --help.`);
  }
  settings.finish(log);
}
