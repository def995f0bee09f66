import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { InputError, messageOf, UsageError } from '@jsd/core';
import { glob } from 'tinyglobby';

export const STANDARD_INPUT = '-';

/** The files that a path means: itself, those in a folder, or those of a glob or a list of these. */
export async function findLogs(path: string): Promise<string[]> {
  if (path === STANDARD_INPUT) return [path];
  // A comma inside braces belongs to the glob.
  const parts = (await exists(path))
    ? [path]
    : path.split(/,(?![^{]*\})/).map((part) => part.trim());
  const byRealPath = new Map<string, string>();
  for (const part of parts.filter(Boolean)) {
    const files = await filesOf(part).catch((cause: unknown) => {
      throw new InputError(`Cannot list the logs in ${part}: ${messageOf(cause)}.`, { cause });
    });
    if (files.length === 0) {
      throw new UsageError(
        `There is no log at ${part}. Set --eventsPath to a file, a folder or a glob.`,
      );
    }
    // A log that is reached twice, say through a link, must count once.
    for (const file of files) byRealPath.set(await realpath(file).catch(() => file), file);
  }
  return [...byRealPath.values()].sort();
}

async function filesOf(pattern: string): Promise<string[]> {
  const matches = (await exists(pattern))
    ? [pattern]
    : (await glob(pattern, { absolute: true, onlyFiles: false, expandDirectories: false })).filter(
        isVisible,
      );
  const files: string[] = [];
  for (const match of matches) {
    if (!(await stat(match)).isDirectory()) {
      files.push(match);
      continue;
    }
    for (const name of (await readdir(match)).filter(isVisible)) {
      if ((await stat(join(match, name))).isFile()) files.push(join(match, name));
    }
  }
  return files;
}

// Hadoop's rule, which leaves out markers such as _SUCCESS and checksums such as .audit_log.crc.
function isVisible(path: string): boolean {
  return !/^[._]/.test(basename(path));
}

function exists(path: string): Promise<boolean> {
  return stat(path).then(
    () => true,
    (error: NodeJS.ErrnoException) => error.code === 'EACCES',
  );
}
