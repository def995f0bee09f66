import { HOUR_US } from '../time.ts';
import type { Counter } from './counter.ts';

const MINUTE_US = HOUR_US / 60;

/** Minutes since the epoch. */
export type CoverageData = readonly number[];

/** The minutes in which spans started. Spans that have expired or gone leave a gap in them. */
export class Coverage implements Counter<number, CoverageData> {
  readonly #minutes = new Set<number>();
  #lastMinute = -1;

  add(timeUs: number): void {
    // `| 0` makes it a small integer, which a Set finds much faster than a float.
    const minute = (timeUs / MINUTE_US) | 0;
    if (minute !== this.#lastMinute) this.#minutes.add(minute);
    this.#lastMinute = minute;
  }

  /** Whether a span started in the minute of `timeUs`. */
  has(timeUs: number): boolean {
    return this.#minutes.has((timeUs / MINUTE_US) | 0);
  }

  merge(other: CoverageData): void {
    for (const minute of other) this.#minutes.add(minute);
  }

  toData(): CoverageData {
    return [...this.#minutes];
  }
}
