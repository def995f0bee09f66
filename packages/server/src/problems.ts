import type { Problem } from '@jsd/history';
import type { Log } from '@jsd/kit';

/** The files that were of no use when they were last read. Each is logged once, not on each request. */
export class Problems {
  readonly #log: Log;
  readonly #messages = new Map<string, string>();

  constructor(log: Log) {
    this.#log = log;
  }

  note({ file, message }: Problem): void {
    if (this.#messages.get(file) === message) return;
    this.#messages.set(file, message);
    this.#log.warn(`${message} It is left as it is, and the other days are served.`, { file });
  }

  forget(file: string): void {
    this.#messages.delete(file);
  }

  among(files: readonly string[]): Problem[] {
    return files.flatMap((file) => {
      const message = this.#messages.get(file);
      return message === undefined ? [] : [{ file, message }];
    });
  }
}
