import { InputError, spanIdOf } from '@jsd/core';

const LENGTH_BYTES = 4;
const NULL_LENGTH = -1;

export interface KnownCells<T> {
  find(bytes: Buffer, start: number, length: number): T | undefined;
}

/** A few texts that can be recognised in a cell without decoding it. */
export class Words implements KnownCells<string> {
  readonly #byLength: { readonly text: string; readonly bytes: Buffer }[][] = [];

  constructor(texts: readonly string[]) {
    for (const text of texts) {
      const bytes = Buffer.from(text);
      this.#byLength[bytes.length] = [...(this.#byLength[bytes.length] ?? []), { text, bytes }];
    }
  }

  find(bytes: Buffer, start: number, length: number): string | undefined {
    const candidates = this.#byLength[length];
    if (candidates === undefined) return undefined;
    for (const word of candidates) if (startsWith(bytes, start, word.bytes)) return word.text;
    return undefined;
  }
}

/**
 * Reads values as Cassandra's protocol lays them out: each is a 4-byte length, negative for null,
 * and that many bytes. Rows, user types and collections are all such sequences. Each method takes
 * one value. Values past the end are null, as are the fields added to a type after it was written.
 * Malformed bytes throw an `InputError`.
 */
export class Cells {
  readonly #bytes: Buffer;
  readonly #end: number;
  #offset: number;

  constructor(bytes: Buffer, start = 0, end = bytes.length) {
    this.#bytes = bytes;
    this.#offset = start;
    this.#end = end;
  }

  get done(): boolean {
    return this.#offset >= this.#end;
  }

  skip(count = 1): void {
    for (let left = count; left > 0; left--) this.#next();
  }

  text(): string | undefined {
    const length = this.#next();
    return length < 0
      ? undefined
      : this.#bytes.toString('utf8', this.#offset - length, this.#offset);
  }

  /** A blob or a bigint as lower-case hex, which makes a signed id unsigned. */
  hex(): string | undefined {
    const length = this.#next();
    if (length === 8) return idAt(this.#bytes, this.#offset - length);
    return length < 0
      ? undefined
      : this.#bytes.toString('hex', this.#offset - length, this.#offset);
  }

  /** What `known` makes of the bytes, with no copy of them. */
  oneOf<T>(known: KnownCells<T>): T | undefined {
    const length = this.#next();
    return length < 0 ? undefined : known.find(this.#bytes, this.#offset - length, length);
  }

  /** A view of the page, whose bytes are reused once the next page is asked for. */
  blob(): Buffer | undefined {
    const length = this.#next();
    return length < 0 ? undefined : this.#bytes.subarray(this.#offset - length, this.#offset);
  }

  /** A copy of the next value, which it does not take. */
  peek(): Buffer {
    return Buffer.from(new Cells(this.#bytes, this.#offset, this.#end).blob() ?? []);
  }

  /** A bigint or a timestamp; exact up to 2^53. */
  long(): number | undefined {
    if (!this.#nextFixed(8)) return undefined;
    const start = this.#offset - 8;
    return int32At(this.#bytes, start) * 2 ** 32 + (int32At(this.#bytes, start + 4) >>> 0);
  }

  int(): number | undefined {
    return this.#nextFixed(4) ? int32At(this.#bytes, this.#offset - 4) : undefined;
  }

  double(): number | undefined {
    return this.#nextFixed(8) ? this.#bytes.readDoubleBE(this.#offset - 8) : undefined;
  }

  boolean(): boolean | undefined {
    return this.#nextFixed(1) ? this.#bytes[this.#offset - 1] !== 0 : undefined;
  }

  /** The fields of a user type. */
  fields(): Cells {
    const length = Math.max(0, this.#next());
    return new Cells(this.#bytes, this.#offset - length, this.#offset);
  }

  /** The items of a list or set, or a map's keys and values in turn. Read them until `done`. */
  items(): Cells {
    const length = Math.max(0, this.#next());
    if (length > 0 && length < LENGTH_BYTES) throw new InputError('a collection has no size');
    return new Cells(this.#bytes, this.#offset - length + LENGTH_BYTES, this.#offset);
  }

  /** The next `count` values together, such as one row of a page. */
  group(count: number): Cells {
    const start = this.#offset;
    this.skip(count);
    return new Cells(this.#bytes, start, this.#offset);
  }

  /** Moves past one value and gives its length. */
  #next(): number {
    if (this.done) return NULL_LENGTH;
    const start = this.#offset + LENGTH_BYTES;
    const length = int32At(this.#bytes, this.#offset);
    const end = length > 0 ? start + length : start;
    if (end > this.#end) throw new InputError('a value is longer than the cell that holds it');
    this.#offset = end;
    return length;
  }

  #nextFixed(size: number): boolean {
    const length = this.#next();
    // Cassandra allows an empty value of any type, and its drivers read it as null.
    if (length <= 0) return false;
    if (length !== size) throw new InputError(`a value has ${length} bytes instead of ${size}`);
    return true;
  }
}

export function idAt(bytes: Buffer, at: number): string {
  return spanIdOf(int32At(bytes, at), int32At(bytes, at + 4));
}

function int32At(bytes: Buffer, at: number): number {
  return (
    ((bytes[at] ?? 0) << 24) |
    ((bytes[at + 1] ?? 0) << 16) |
    ((bytes[at + 2] ?? 0) << 8) |
    (bytes[at + 3] ?? 0)
  );
}

export function startsWith(bytes: Buffer, start: number, prefix: Buffer): boolean {
  for (let index = 0; index < prefix.length; index++) {
    if (bytes[start + index] !== prefix[index]) return false;
  }
  return true;
}
