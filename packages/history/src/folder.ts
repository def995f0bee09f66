import { randomUUID } from 'node:crypto';
import { constants, existsSync } from 'node:fs';
import { lstat, mkdir, open, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import {
  dayOf,
  InputError,
  isTimeUs,
  LimitError,
  messageOf,
  StoreError,
  startOfDayUs,
  UsageError,
  type UtcDay,
} from '@jsd/core';
import { HeapError } from '@jsd/core/internal';
import { DayChangedError } from './errors.ts';
import { type UpTo, unpackFile } from './gzip-parts.ts';
import { whileLocked } from './lock.ts';

/** Unpacked. It has room for the most links and paths that a day may have. */
const MAX_BYTES = 256 * 2 ** 20;
const TOO_LARGE = 'it holds more than 256 MiB, which is the limit for a day';
const SUFFIX = '.json.gz';
const PARTIAL = /^\.\d{4}-\d\d-\d\d\.[\da-f-]{36}\.partial$/;
/** No writer that is still alive has left its file alone for this long. */
const ABANDONED_MS = 3_600_000;

export const fileNameOf = (day: UtcDay): string => day + SUFFIX;

/** The bytes of the days' files. It knows nothing of what they hold. */
export class Folder {
  readonly #dir: string;

  constructor(dir: string) {
    this.#dir = dir;
  }

  pathOf(day: UtcDay): string {
    if (!isDay(day)) throw new UsageError(`"${day}" is not a day such as 2026-03-14.`);
    return join(this.#dir, fileNameOf(day));
  }

  /** Oldest first. A folder that no run has made yet has none. */
  async days(): Promise<UtcDay[]> {
    const names = (await this.#names()).filter((name) => name.endsWith(SUFFIX));
    return names
      .map((name) => name.slice(0, -SUFFIX.length))
      .filter(isDay)
      .sort();
  }

  /** Changes whenever the day's file does; undefined if there is none. */
  async stampOf(day: UtcDay): Promise<string | undefined> {
    const stats = await lstat(this.pathOf(day)).catch((cause) => this.#unlessAbsent(cause));
    return stats && `${day} ${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  }

  /**
   * Undefined if there is no such file. The message of an `InputError` is a clause. With `upTo` it
   * gives only those parts, if they are still packed apart.
   */
  async read(day: UtcDay, upTo?: UpTo): Promise<Buffer | undefined> {
    // A link could lead out of the folder, and opening a pipe would wait for ever.
    const flags = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
    const path = this.pathOf(day);
    try {
      const file = await open(path, flags);
      try {
        const stats = await file.stat();
        if (!stats.isFile()) throw new Error('it is not a file');
        if (stats.size > MAX_BYTES) throw new Error(TOO_LARGE);
        return await unpackFile(file, { upTo, maxBytes: MAX_BYTES });
      } finally {
        await file.close();
      }
    } catch (cause) {
      if (['ENOENT', 'ENOTDIR'].includes(codeOf(cause))) return this.#unlessAbsent(cause);
      throw new InputError(whyUnreadable(cause), { cause });
    }
  }

  /** Readers, and a machine that loses power, see the old file or the new one. */
  async write(
    day: UtcDay,
    parts: readonly Iterable<string>[],
    over?: { readonly stamp: string | undefined },
  ): Promise<string> {
    const path = this.pathOf(day);
    const limited = limitOfDay(day);
    const packed: Buffer[] = [];
    for (const part of parts) packed.push(await pipeline(limited(part), createGzip(), buffer));
    const partial = join(this.#dir, `.${day}.${randomUUID()}.partial`);
    try {
      await mkdir(this.#dir, { recursive: true });
      const file = await open(partial, 'wx');
      await file
        .writeFile(Buffer.concat(packed))
        .then(() => file.sync())
        .finally(() => file.close());
      await whileLocked(join(this.#dir, `.${day}.lock`), async () => {
        if (over !== undefined && over.stamp !== (await this.stampOf(day))) {
          throw new DayChangedError(
            `Other runs keep writing ${path}. Let one run at a time keep ${day}.`,
          );
        }
        await rename(partial, path);
      });
    } catch (cause) {
      await rm(partial, { force: true }).catch(() => {});
      if (cause instanceof DayChangedError || cause instanceof HeapError) throw cause;
      throw cannotWrite(path, cause);
    }
    // The day is stored by now, and litter that stays does no harm.
    await this.#removeAbandoned().catch(() => {});
    return path;
  }

  /** Tries it, since rights do not show a disk that is read-only or full. */
  async checkWrite(): Promise<void> {
    // Writing makes the folder, so what counts is the nearest one that exists.
    let nearest = resolve(this.#dir);
    while (!existsSync(nearest)) nearest = dirname(nearest);
    const probe = join(nearest, `.${dayOf(0)}.${randomUUID()}.partial`);
    try {
      await this.#names();
      await writeFile(probe, 'jsd check').finally(() => rm(probe, { force: true }));
    } catch (cause) {
      throw cause instanceof StoreError ? cause : cannotWrite(this.#dir, cause);
    }
  }

  async #removeAbandoned(): Promise<void> {
    for (const name of (await this.#names()).filter((each) => PARTIAL.test(each))) {
      const path = join(this.#dir, name);
      if ((await lstat(path)).mtimeMs < Date.now() - ABANDONED_MS) await rm(path);
    }
  }

  async #names(): Promise<string[]> {
    return (await readdir(this.#dir).catch((cause) => this.#unlessAbsent(cause))) ?? [];
  }

  #unlessAbsent(cause: unknown): undefined {
    if (codeOf(cause) === 'ENOENT') return undefined;
    throw new StoreError(
      `Cannot read the folder that JSD_HISTORY_DIR names: ${messageOf(cause)}.`,
      { cause },
    );
  }
}

function cannotWrite(path: string, cause: unknown): StoreError {
  return new StoreError(
    `Cannot write ${path}: ${messageOf(cause)}. JSD_HISTORY_DIR must name a folder that jsd may write to.`,
    { cause },
  );
}

/** For all the parts of one file. */
function limitOfDay(day: UtcDay): (pieces: Iterable<string>) => Generator<string> {
  let size = 0;
  return function* (pieces) {
    for (const piece of pieces) {
      size += Buffer.byteLength(piece);
      if (size > MAX_BYTES) {
        throw new LimitError(
          `${day} cannot be kept in JSD_HISTORY_DIR: ${TOO_LARGE}. Names of services or operations probably hold ids.`,
        );
      }
      yield piece;
    }
  };
}

function isDay(text: string): boolean {
  const startUs = startOfDayUs(text);
  return isTimeUs(startUs) && dayOf(startUs) === text;
}

function codeOf(error: unknown): string {
  return String((error as NodeJS.ErrnoException).code);
}

function whyUnreadable(error: unknown): string {
  const code = codeOf(error);
  if (code === 'ELOOP') return 'it is a symbolic link, and jsd reads nothing outside the folder';
  if (code === 'ERR_BUFFER_TOO_LARGE') return TOO_LARGE;
  if (code === 'EACCES') return 'this user may not read it';
  return code.startsWith('Z_')
    ? `it is no whole gzip file (${messageOf(error)})`
    : messageOf(error);
}
