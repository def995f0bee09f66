import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError, messageOf, UsageError } from '@jsd/core';
import { listFiles, STANDARD_INPUT } from '@jsd/kit/input';
import { glob } from 'tinyglobby';

// Hadoop's rule, which leaves out markers such as _SUCCESS and checksums such as .audit_log.crc.
const HIDDEN = /^[._]/;
const REMEDY = 'Set --eventsPath to a file, a folder or a glob.';

/** The files that a path means: itself, those in a folder, or those of a glob or a list of these. */
export async function findLogs(path: string): Promise<string[]> {
  if (path === STANDARD_INPUT) return [path];
  // A comma inside braces belongs to the glob.
  const parts = (await exists(path))
    ? [path]
    : path.split(/,(?![^{]*\})/).map((part) => part.trim());
  const byRealPath = new Map<string, string>();
  for (const part of parts.filter(Boolean)) {
    const matches = (await exists(part)) ? [part] : await expand(part);
    const files = await listFiles(matches, { inDepth: false, hidden: HIDDEN, remedy: REMEDY });
    if (files.length === 0) throw new UsageError(`There is no log at ${part}. ${REMEDY}`);
    // A log that two parts lead to must count once.
    for (const file of files) byRealPath.set(file.realPath, file.path);
  }
  return [...byRealPath.values()].sort();
}

async function expand(pattern: string): Promise<string[]> {
  const options = { absolute: true, onlyFiles: false, expandDirectories: false };
  const matches = await glob(pattern, options).catch((cause: unknown) => {
    throw new InputError(`Cannot list the logs in ${pattern}: ${messageOf(cause)}.`, { cause });
  });
  return matches.filter((match) => !HIDDEN.test(basename(match)));
}

function exists(path: string): Promise<boolean> {
  return stat(path).then(
    () => true,
    (error: NodeJS.ErrnoException) => error.code === 'EACCES',
  );
}
