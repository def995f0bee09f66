import type { Stats } from 'node:fs';
import { open, readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError } from '@jsd/core';
import { decodeText } from '@jsd/kit';
import { isGzip, STANDARD_INPUT, whyUnreadable } from './input.ts';

const TRACE_EXTENSION = /\.(json|jsonl|ndjson)(\.\w+)?$/i;
const STORED_DAY = /^\d{4}-\d\d-\d\d\.json(\..+\.partial)?$/;
const STARTS_LIKE_JSON = /^[\s[]*\{\s*"/;

export interface InputFile {
  readonly path: string;
  /** Undefined for a pipe, which can only be read once, from its start. */
  readonly size: number | undefined;
}

export interface Listing {
  readonly files: InputFile[];
  /** Files in folders that neither their name nor their content marks as JSON. */
  readonly leftOut: string[];
}

/** Lists each file once, however it is reached. Folders are searched in depth, but for the days stored in `linksDir`. */
export async function listFiles(paths: readonly string[], linksDir: string): Promise<Listing> {
  const listing: Listing = { files: [], leftOut: [] };
  const seen = new Set<string>();
  const links = await realpath(linksDir).catch(() => undefined);

  const isStoredDay = (path: string) => dirname(path) === links && STORED_DAY.test(basename(path));

  async function visit(path: string, isNamed: boolean): Promise<void> {
    const { stats, identity } = await identify(path);
    if (seen.has(identity) || (!isNamed && isStoredDay(identity))) return;
    if (stats.isDirectory()) {
      seen.add(identity);
      const names = (await readdir(path)).filter((name) => !name.startsWith('.'));
      for (const name of names.sort()) await visit(join(path, name), false);
    } else if (isNamed || (stats.isFile() && (await mayHoldTraces(path)))) {
      seen.add(identity);
      listing.files.push({ path, size: stats.isFile() ? stats.size : undefined });
    } else {
      listing.leftOut.push(path);
    }
  }

  if (paths.includes(STANDARD_INPUT)) listing.files.push({ path: STANDARD_INPUT, size: undefined });
  for (const path of paths.filter((each) => each !== STANDARD_INPUT)) {
    await visit(path, true).catch((error: NodeJS.ErrnoException) => {
      throw new InputError(`${error.path ?? path}: ${whyUnreadable(error)}`, { cause: error });
    });
  }
  return listing;
}

export async function readRange(path: string, start: number, length: number): Promise<Buffer> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, start);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

async function identify(path: string): Promise<{ stats: Stats; identity: string }> {
  const stats = await stat(path);
  return { stats, identity: stats.isDirectory() || stats.isFile() ? await realpath(path) : path };
}

async function mayHoldTraces(path: string): Promise<boolean> {
  if (TRACE_EXTENSION.test(path)) return true;
  const start = await readRange(path, 0, 512);
  return isGzip(start) || STARTS_LIKE_JSON.test(decodeText(start));
}
