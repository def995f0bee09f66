import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '@jsd/core';
import { STANDARD_INPUT, whyUnreadable } from './read-file.ts';

export interface ListedFile {
  readonly path: string;
  /** With links resolved. */
  readonly realPath: string;
  /** Undefined for a pipe or a device, which can only be read once, from its start. */
  readonly size: number | undefined;
  /** Tells it from another file that takes its name later. */
  readonly inode: number | undefined;
  /** Whether it was one of the paths, and not only found in a folder. */
  readonly isNamed: boolean;
}

export interface ListOptions {
  /** Whether folders within folders are searched. */
  readonly inDepth: boolean;
  /** Matches the names that are left out of folders. */
  readonly hidden: RegExp;
  /** Follows the error for a path that does not exist, to say where paths are set. */
  readonly remedy: string;
}

/**
 * Lists each file once, however it is reached: standard input first, then in the order of `paths`,
 * and by name within a folder. A path that cannot be listed is an error, never a gap.
 */
export async function listFiles(
  paths: readonly string[],
  { inDepth, hidden, remedy }: ListOptions,
): Promise<ListedFile[]> {
  const files = new Map<string, ListedFile>();
  const folders = new Set<string>();

  async function visit(path: string, isNamed: boolean): Promise<void> {
    const stats = await stat(path);
    const realPath = stats.isDirectory() || stats.isFile() ? await realpath(path) : path;
    if (!stats.isDirectory()) {
      if (files.has(realPath) && !isNamed) return;
      const [size, inode] = stats.isFile() ? [stats.size, stats.ino] : [];
      files.set(realPath, { path, realPath, size, inode, isNamed });
    } else if ((isNamed || inDepth) && !folders.has(realPath)) {
      folders.add(realPath);
      const names = await visitAllBut(new Set(), path);
      // A log that was rotated meanwhile has a new name, and would be missed.
      await visitAllBut(new Set(names), path);
    }
  }

  async function visitAllBut(known: ReadonlySet<string>, folder: string): Promise<string[]> {
    const names = (await readdir(folder)).filter((name) => !known.has(name) && !hidden.test(name));
    for (const name of names.sort()) await visit(join(folder, name), false);
    return names;
  }

  if (paths.includes(STANDARD_INPUT)) {
    const path = STANDARD_INPUT;
    files.set(path, { path, realPath: path, size: undefined, inode: undefined, isNamed: true });
  }
  for (const path of paths.filter((each) => each !== STANDARD_INPUT)) {
    await visit(path, true).catch((cause: NodeJS.ErrnoException) => {
      const found = cause.path ?? path;
      const advice = found === path ? remedy : 'It is a broken link, or was removed just now.';
      const message = `${found}: ${whyUnreadable(cause)}`;
      throw new InputError(cause.code === 'ENOENT' ? `${message} ${advice}` : message, { cause });
    });
  }
  return [...files.values()];
}
