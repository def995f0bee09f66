import { randomUUID } from 'node:crypto';
import { chmod, chown, lstat, mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';

/** Writes beside `path` and renames, so that no reader ever sees half a file. */
export async function writeFileWhole(path: string, text: string | Iterable<string>): Promise<void> {
  const existing = await lstat(path).catch(() => undefined);
  // A rename would replace /dev/stdout, a pipe or a link instead of writing through it.
  if (existing !== undefined && !existing.isFile()) return writeFile(path, text);
  await mkdir(dirname(path), { recursive: true });
  const partial = `${path}.${randomUUID()}.partial`;
  try {
    // The file that is replaced may be private, so the new one is never more open than that.
    await writeFile(partial, text, { mode: existing && 0o600 });
    if (existing !== undefined) {
      // Only root may give a file away.
      await chown(partial, existing.uid, existing.gid).catch(() => {});
      await chmod(partial, existing.mode & 0o777);
    }
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}
