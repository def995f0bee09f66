import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { messageOf, type UtcDay } from '@jsd/core';
import { type History, type Problem, UnreadableDayError } from '@jsd/history';
import { fileNameOf } from '@jsd/history/internal';
import type { Log } from '@jsd/kit';
import { CHECK_EVERY_MS, CHECK_GIVES_WAY_MS, CHECK_WAIT_MS } from './limits.ts';

const LOOK_EVERY_MS = 100;

interface Finding {
  /** That of the file before it was read. */
  readonly stamp: string | undefined;
  /** Undefined for a sound file. */
  readonly message?: string;
  readonly atMs: number;
}

interface ProblemsOptions {
  readonly log: Log;
  /** Says that the server has stopped. */
  readonly signal: AbortSignal;
  /** Whether clients wait for other files, which then go first. */
  isBusy(): boolean;
}

/** Finds the files that are of no use, whether or not anyone asks for their days. Each is logged once. */
export class Problems {
  readonly #history: History;
  readonly #options: ProblemsOptions;
  readonly #byDay = new Map<UtcDay, Finding>();
  #checking: Promise<void> | undefined;

  constructor(history: History, options: ProblemsOptions) {
    this.#history = history;
    this.#options = options;
  }

  /** Checks the folder from time to time, and resolves once the server has stopped. */
  async watch(): Promise<void> {
    while (!this.#options.signal.aborted) {
      await this.#check();
      await this.#pause(CHECK_EVERY_MS);
    }
    await this.#checking;
  }

  note(day: UtcDay, stamp: string | undefined, message: string): void {
    const before = this.#byDay.get(day);
    if (before?.message === undefined || before.stamp !== stamp) {
      const file = fileNameOf(day);
      this.#options.log.warn(`${message} It is left as it is, and the other days are served.`, {
        file,
      });
    }
    this.#byDay.set(day, { stamp, message, atMs: Date.now() });
  }

  /** What `read` gives, or else undefined and a warning, if the day's file is of no use. */
  async unlessUnusable<T>(
    { day, stamp }: { readonly day: UtcDay; readonly stamp: string | undefined },
    warnings: string[],
    read: () => Promise<T>,
  ): Promise<T | undefined> {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof UnreadableDayError)) throw error;
      this.note(day, stamp, error.message);
      warnings.push(`${error.message} That day is left out.`);
      return undefined;
    }
  }

  /** Oldest first. A check that takes long, as the first does, goes on after this has answered. */
  async current(): Promise<Problem[]> {
    await Promise.race([this.#check(), sleep(CHECK_WAIT_MS, undefined, { ref: false })]);
    const problems: Problem[] = [];
    for (const day of [...this.#byDay.keys()].sort()) {
      const { stamp, message } = this.#byDay.get(day) ?? {};
      if (message !== undefined && stamp === (await this.#history.stampOf(day))) {
        problems.push({ file: fileNameOf(day), message });
      }
    }
    return problems;
  }

  #check(): Promise<void> {
    this.#checking ??= this.#checkChangedFiles()
      // Requests and /healthz report a folder that cannot be read.
      .catch((error) => this.#options.log.debug(`The files were not checked: ${messageOf(error)}`))
      .finally(() => {
        this.#checking = undefined;
      });
    return this.#checking;
  }

  async #checkChangedFiles(): Promise<void> {
    for (const day of (await this.#history.days()).reverse()) {
      const [stamp, known] = [await this.#history.stampOf(day), this.#byDay.get(day)];
      if (known !== undefined && known.stamp === stamp && !isWorthRetrying(known)) continue;
      const giveWay = this.#givingWay();
      await giveWay();
      try {
        await this.#history.check(day, giveWay);
        this.#byDay.set(day, { stamp, atMs: Date.now() });
      } catch (error) {
        if (!(error instanceof UnreadableDayError)) throw error;
        this.note(day, stamp, error.message);
      }
    }
  }

  /** For the steps of one file's check. It throws once the server has stopped. */
  #givingWay(): () => Promise<void> {
    const { signal, isBusy } = this.#options;
    let looksLeft = CHECK_GIVES_WAY_MS / LOOK_EVERY_MS;
    return async () => {
      await setImmediate();
      while (isBusy() && looksLeft-- > 0) await this.#pause(LOOK_EVERY_MS);
      signal.throwIfAborted();
    };
  }

  #pause(ms: number): Promise<void> {
    return sleep(ms, undefined, { signal: this.#options.signal }).catch(() => {});
  }
}

/** A file that could not be read may be fine a little later, on a network's disk. */
function isWorthRetrying({ message, atMs }: Finding): boolean {
  return message !== undefined && Date.now() - atMs >= CHECK_EVERY_MS;
}
