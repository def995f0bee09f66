import type { UtcDay } from '@jsd/core';
import { fileNameOf, type History, type Problem } from '@jsd/history';
import type { Log } from '@jsd/kit';

/** The files that were of no use when they were last read. Each is logged once, not on each request. */
export class Problems {
  readonly #history: History;
  readonly #log: Log;
  readonly #byDay = new Map<UtcDay, { message: string; stamp: string | undefined }>();

  constructor(history: History, log: Log) {
    this.#history = history;
    this.#log = log;
  }

  /** `stamp` is that of the file before it was read. */
  note(day: UtcDay, stamp: string | undefined, message: string): void {
    if (this.#byDay.get(day)?.message !== message) {
      const file = fileNameOf(day);
      this.#log.warn(`${message} It is left as it is, and the other days are served.`, { file });
    }
    this.#byDay.set(day, { message, stamp });
  }

  forget(day: UtcDay): void {
    this.#byDay.delete(day);
  }

  /** Oldest first, without the files that have since been replaced or removed. */
  async current(): Promise<Problem[]> {
    for (const [day, { stamp }] of this.#byDay) {
      if (stamp !== (await this.#history.stampOf(day))) this.forget(day);
    }
    return [...this.#byDay]
      .sort(([a], [b]) => a.localeCompare(b))
      .map(([day, { message }]) => ({ file: fileNameOf(day), message }));
  }
}
