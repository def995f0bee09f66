import type { Log, LogFields, SettingsReader } from '@jsd/kit';
import type { Dataset } from '../output/dataset.ts';
import type { OutputFlags } from '../output/settings.ts';
import type { GerritClient } from '../rest/client.ts';
import type { gerritFlags } from '../rest/settings.ts';
import type { Flag } from './flag.ts';

export interface Computed {
  readonly dataset: Dataset;
  /** What was read, as sentences; and if that gave no document, why. */
  readonly summary: string;
  readonly fields: LogFields;
}

export interface JobContext {
  readonly gerrit: GerritClient;
  readonly log: Log;
  readonly signal: AbortSignal;
}

/** One of the two jobs. Where its documents go is not its concern. */
export interface Command {
  readonly name: string;
  readonly help: string;
  readonly gerritFlags: ReturnType<typeof gerritFlags>;
  readonly outputFlags: OutputFlags;
  readonly ownFlags: Readonly<Record<string, Flag>>;
  /** Which long flag a short one stands for, where that depends on its value. */
  resolveShort?(short: string, value: string): string | undefined;
  /** Reads its own flags, noting any problem in `settings`, and returns the job. */
  configure(settings: SettingsReader): (context: JobContext) => Promise<Computed>;
}

export function flagsOf({ gerritFlags, ownFlags, outputFlags }: Command): Flag[] {
  return [gerritFlags, ownFlags, outputFlags].flatMap((flags) => Object.values<Flag>(flags));
}
