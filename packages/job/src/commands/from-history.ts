import { parseDays } from '@jsd/core';
import type { GraphRequest } from '@jsd/engine';
import { History, historySettings, type Range } from '@jsd/history';
import { type Command, finishSettings } from './command.ts';

export function readHistoryDir({ settings }: Command, neededBy: string): string {
  const { dir } = settings.read(historySettings);
  if (dir === undefined) {
    settings.reject(
      `${neededBy} needs JSD_HISTORY_DIR. Set it to the folder in which jsd run keeps the days.`,
    );
  }
  return dir ?? '';
}

/** Reads the remaining settings, for a command that was given `--history`. */
export async function openHistory(
  command: Command,
  files: readonly string[] = [],
): Promise<History> {
  const { flags, settings } = command;
  const dir = readHistoryDir(command, '--history');
  const other =
    files.length > 0 ? 'files' : (flags.rules && '--rules') || (flags.sample && '--sample');
  if (other)
    settings.reject(
      `--history answers from days that are already counted, so it takes no ${other}.`,
    );
  await finishSettings(command);
  return new History(dir);
}

export async function rangeOf(
  { log, signal }: Command,
  history: History,
  { days, detail, paths }: GraphRequest,
): Promise<Range> {
  const wanted = days === undefined ? await history.newestDays() : parseDays(days);
  const range = await history.range(wanted, { signal, detail, paths });
  for (const warning of range.warnings) log.warn(warning);
  return range;
}
