import { randomUUID } from 'node:crypto';
import { lstat, mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';

/** Writes beside `path` and renames, so that no reader ever sees half a file. */
export async function writeFileWhole(path: string, text: string | Iterable<string>): Promise<void> {
  const existing = await lstat(path).catch(() => undefined);
  // A rename would replace /dev/stdout, a pipe or a link instead of writing through it.
  if (existing !== undefined && !existing.isFile()) return writeFile(path, text);
  await mkdir(dirname(path), { recursive: true });
  const partial = `${path}.${randomUUID()}.partial`;
  try {
    await writeFile(partial, text);
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}
