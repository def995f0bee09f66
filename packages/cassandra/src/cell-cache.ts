import { type KnownCells, startsWith } from './cells.ts';

const SLOTS = 4096;
const LONGEST_CELL = 256;

interface Entry<T> {
  readonly key: Buffer;
  readonly value: T;
}

/**
 * Remembers what cells decoded to, by their bytes, for `Cells.oneOf`. Service names and
 * endpoints recur from row to row, and comparing bytes costs far less than making a string. A cell
 * evicts the one in its slot, so the cache neither grows nor needs clearing.
 */
export class CellCache<T> implements KnownCells<T> {
  readonly #decode: (cell: Buffer) => T;
  readonly #slots: (Entry<T> | undefined)[] = Array(SLOTS).fill(undefined);

  constructor(decode: (cell: Buffer) => T) {
    this.#decode = decode;
  }

  find(bytes: Buffer, start: number, length: number): T {
    const end = start + length;
    if (length > LONGEST_CELL) return this.#decode(bytes.subarray(start, end));
    let hash = 0;
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + (bytes[at] ?? 0)) | 0;
    const index = (hash ^ (hash >>> 12)) & (SLOTS - 1);
    const slot = this.#slots[index];
    if (slot?.key.length === length && startsWith(bytes, start, slot.key)) return slot.value;
    // A copy, as a view would keep the whole page in memory.
    const key = Buffer.from(bytes.subarray(start, end));
    const value = this.#decode(key);
    this.#slots[index] = { key, value };
    return value;
  }
}

/** The same for cells that come in runs and never again, as trace ids do: it keeps only the last. */
export class LastCell<T> implements KnownCells<T> {
  readonly #decode: (cell: Buffer) => T;
  #key = Buffer.alloc(0);
  #last: { readonly value: T } | undefined;

  constructor(decode: (cell: Buffer) => T) {
    this.#decode = decode;
  }

  find(bytes: Buffer, start: number, length: number): T {
    if (this.#last && this.#key.length === length && startsWith(bytes, start, this.#key)) {
      return this.#last.value;
    }
    this.#last = undefined;
    if (this.#key.length !== length) this.#key = Buffer.alloc(length);
    bytes.copy(this.#key, 0, start, start + length);
    this.#last = { value: this.#decode(this.#key) };
    return this.#last.value;
  }
}
