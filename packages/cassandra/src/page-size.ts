const FIRST_ROWS = 250;
const MOST_ROWS = 5_000;
export const PAGE_BYTES = 1 << 20;

/**
 * The size of one scan's next page. Cassandra cuts pages by rows, but memory and timeouts follow
 * their bytes. This steers the one by the other, drops fast when a page fails, and recovers slowly.
 */
export class PageSize {
  #rows: number;
  #growth = 2;

  constructor(firstRows = FIRST_ROWS) {
    this.#rows = Math.min(firstRows, MOST_ROWS);
  }

  get rows(): number {
    return Math.ceil(this.#rows);
  }

  failed(): void {
    this.#rows = Math.max(1, this.#rows / 4);
    this.#growth = 1.1;
  }

  succeeded(rowCount: number, byteLength: number): void {
    if (rowCount === 0) return;
    const fitting = (PAGE_BYTES * rowCount) / byteLength;
    this.#rows = Math.min(fitting, this.#rows * this.#growth, MOST_ROWS);
  }
}
