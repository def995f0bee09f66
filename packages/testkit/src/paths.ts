import { chmodSync, mkdirSync, mkdtempSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const REPOSITORY: string = fileURLToPath(new URL('../../..', import.meta.url));

export function cacheDir(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'jsd-servers');
}

export function samplesDir(): string {
  return process.env.SAMPLES_DIR || join(REPOSITORY, '../shared/samples');
}

/** Holds all that a run leaves on disk, and goes when the run ends: see `beginRun`. */
export function runDir(): string {
  const dir = process.env.JSD_RUN_DIR || join(tmpdir(), `jsd-run-${process.pid}`);
  mkdirSync(dir, { recursive: true });
  return dir;
}

/** A new, empty folder, which is removed when the run ends. */
export function tempDir(prefix = 'tmp'): string {
  const dir = mkdtempSync(join(runDir(), `${prefix}-`));
  // Some servers, and the images, run as another user.
  chmodSync(dir, 0o755);
  return dir;
}
