import { bufferAt, hashAt, Known } from './bytes.ts';
import type { KnownCells } from './cells.ts';

const SLOT_BITS = 12;
const LONGEST_CELL = 256;

/** It must keep no part of `cell`, which is a view of the page. */
type Decode<T> = (cell: Buffer) => T;

/**
 * Remembers what cells decoded to, by their bytes, for `Cells.oneOf`. Service names and
 * endpoints recur from row to row, and comparing bytes costs far less than making a string. A cell
 * evicts the one in its slot, so the cache neither grows nor needs clearing.
 */
export class CellCache<T> implements KnownCells<T> {
  /** The cell that was last found. */
  last: Known<T> | undefined;
  readonly #decode: Decode<T>;
  readonly #slots: (Known<T> | undefined)[] = Array(2 ** SLOT_BITS).fill(undefined);

  constructor(decode: Decode<T>) {
    this.#decode = decode;
  }

  find(view: DataView, start: number, length: number): T {
    if (length > LONGEST_CELL) return this.#decode(bufferAt(view, start, length));
    const index = hashAt(view, start, length) >>> (32 - SLOT_BITS);
    let known = this.#slots[index];
    if (known?.length !== length || !known.isAt(view, start)) {
      known = new Known(view, start, length, this.#decode(bufferAt(view, start, length)));
      this.#slots[index] = known;
    }
    this.last = known;
    return known.value;
  }
}

/** The same for cells that come in runs and never again, as trace ids do: it keeps only the last. */
export class LastCell<T> implements KnownCells<T> {
  readonly #decode: Decode<T>;
  #last: Known<T> | undefined;

  constructor(decode: Decode<T>) {
    this.#decode = decode;
  }

  find(view: DataView, start: number, length: number): T {
    if (this.#last?.length !== length || !this.#last.isAt(view, start)) {
      this.#last = new Known(view, start, length, this.#decode(bufferAt(view, start, length)));
    }
    return this.#last.value;
  }
}
