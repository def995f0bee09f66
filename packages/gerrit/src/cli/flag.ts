import { fileURLToPath } from 'node:url';
import { parseDay, UsageError } from '@jsd/core';
import { type Setting, types } from '@jsd/kit';

/** A setting whose name is a flag. Its aliases are environment variables. */
export interface Flag extends Setting {
  readonly short?: string;
  /** How `--help` shows the value. Without one it is a switch, which may also be given true or false. */
  readonly value?: string;
}

export const dayType = types.parsed((text) => parseDay(text));

/** A local path. Spark took URLs, so `file:` ones still work. */
export const pathType = types.parsed((text) => {
  if (/^file:\/(?!\/)|^file:\/\/\//i.test(text)) return fileURLToPath(text.replaceAll('?', '%3F'));
  const scheme = /^([a-z][a-z\d]+):\/\//i.exec(text)?.[1];
  if (scheme === undefined) return text;
  throw new UsageError(
    `A ${scheme}:// location cannot be reached. Mount it, and give its local path.`,
  );
});

export const sinceFlag = {
  name: '--since',
  short: '-s',
  value: 'DAY',
  type: dayType,
  help: 'The first day to count.',
} as const satisfies Flag;
