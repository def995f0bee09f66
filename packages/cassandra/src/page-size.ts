const FIRST_ROWS = 250;
const MOST_ROWS = 5_000;
const TARGET_BYTES = 1 << 20;

/**
 * Cassandra cuts pages by rows, but memory and timeouts follow their bytes. This steers the one by
 * the other, drops fast when a page fails, and recovers slowly.
 */
export class PageSize {
  #byBytes = FIRST_ROWS;
  #byFailures = MOST_ROWS;

  get rows(): number {
    return Math.ceil(Math.min(this.#byBytes, this.#byFailures));
  }

  /** `rows` is what the page had asked for, so that requests that fail together count once. */
  failed(rows: number): void {
    this.#byFailures = Math.min(this.#byFailures, Math.max(1, rows / 4));
  }

  succeeded(rowCount: number, byteLength: number): void {
    if (rowCount === 0) return;
    const fitting = (TARGET_BYTES * rowCount) / byteLength;
    // A few small rows say little about those that follow.
    this.#byBytes = Math.min(fitting, Math.max(this.#byBytes, 2 * rowCount));
    this.#byFailures = Math.min(MOST_ROWS, this.#byFailures * 1.1);
  }
}
