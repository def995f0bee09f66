import { mkdirSync, readlinkSync, rmSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { waitFor } from '../wait.ts';
import { identify } from './process.ts';

const LONGEST_INSTALL_MS = 45 * 60_000;

/** Runs `work` while no other process, and no other caller in this one, holds `path`. */
export async function withLock<T>(path: string, work: () => Promise<T>): Promise<T> {
  mkdirSync(dirname(path), { recursive: true });
  await waitFor(`the lock ${path}`, () => tryLock(path), LONGEST_INSTALL_MS);
  try {
    return await work();
  } finally {
    rmSync(path, { force: true });
  }
}

function tryLock(path: string): boolean {
  try {
    // A link is made, and names its holder, in one step.
    symlinkSync(String(process.pid), path);
    return true;
  } catch {
    if (!identify(Number(readlinkSync(path)))) rmSync(path, { force: true });
    return false;
  }
}
