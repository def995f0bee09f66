import { existsSync, realpathSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { delimiter, dirname, join } from 'node:path';
import { messageOf, UsageError } from '@jsd/core';
import type { Log } from '@jsd/kit';
import type { SparkConfig } from './settings.ts';
import { unicodeEscape } from './task-messages.ts';

const DEFAULTS = 'spark-defaults.conf';

/**
 * Writes the properties that must stay off the command line into `folder`, and returns the
 * arguments that name the file. Spark reads it in place of its defaults, so it starts with those.
 */
export async function passPrivately(
  config: SparkConfig,
  folder: string,
  log: Log,
): Promise<string[]> {
  const lines = Object.entries(config.sensitiveProperties).map(
    ([key, value]) => `${escaped(key)}=${escaped(value)}\n`,
  );
  if (lines.length === 0) return [];
  const defaults = defaultsFile(config);
  if (defaults === undefined && config.home === undefined) {
    log.info(`Found no ${DEFAULTS}. If Spark has one, name its folder in SPARK_CONF_DIR.`);
  }
  const path = join(folder, 'spark.properties');
  // The blank line ends a last default that has no newline, or that ends in a backslash.
  const parts = [defaults === undefined ? '' : await readDefaults(defaults), '\n\n', ...lines];
  await writeFile(path, parts, { mode: 0o600 });
  return ['--properties-file', path];
}

function readDefaults(path: string): Promise<Buffer> {
  return readFile(path).catch((cause: unknown) => {
    throw new UsageError(`Cannot read Spark's defaults: ${messageOf(cause)}.`, { cause });
  });
}

function defaultsFile({ home, environment }: SparkConfig): string | undefined {
  const root = home ?? homeOnPath(environment.PATH ?? '');
  const folder = environment.SPARK_CONF_DIR || (root && join(root, 'conf'));
  return folder && existsSync(join(folder, DEFAULTS)) ? join(folder, DEFAULTS) : undefined;
}

function homeOnPath(path: string): string | undefined {
  const commands = path.split(delimiter).map((folder) => join(folder, 'spark-submit'));
  const command = commands.find((each) => existsSync(each));
  return command && dirname(dirname(realpathSync(command)));
}

/** Java's `\uXXXX` stands for any character, so nothing in a value can be taken for syntax. */
function escaped(text: string): string {
  return text.replace(/[^\w./-]/g, unicodeEscape);
}
