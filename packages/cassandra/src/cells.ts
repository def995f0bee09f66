import { InputError } from '@jsd/core';
import { idAt, Known, longAt, sixteenCharsAt, viewOf } from './bytes.ts';

const LENGTH_BYTES = 4;
const NULL_LENGTH = -1;

export interface KnownCells<T> {
  find(view: DataView, start: number, length: number): T | undefined;
}

/** A few texts that can be recognised in a cell without decoding it. */
export class Words implements KnownCells<string> {
  readonly #byLength: Known<string>[][];

  constructor(texts: readonly string[]) {
    const words = texts.map((text) => {
      const bytes = Buffer.from(text);
      return new Known(viewOf(bytes), 0, bytes.length, text);
    });
    const longest = Math.max(0, ...words.map(({ length }) => length));
    this.#byLength = Array.from({ length: longest + 1 }, (_, length) =>
      words.filter((word) => word.length === length),
    );
  }

  find(view: DataView, start: number, length: number): string | undefined {
    if (length >= this.#byLength.length) return undefined;
    const words = this.#byLength[length] as Known<string>[];
    for (let index = 0; index < words.length; index++) {
      const word = words[index] as Known<string>;
      if (word.isAt(view, start)) return word.value;
    }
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
  readonly #view: DataView;
  readonly #end: number;
  #offset: number;

  constructor(bytes: Buffer, start = 0, end = bytes.length, view = viewOf(bytes)) {
    this.#view = view;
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
    if (length < 0) return undefined;
    const start = this.#offset - length;
    const spanId = length === 16 ? sixteenCharsAt(this.#view, start) : undefined;
    return spanId ?? this.#bytes.toString('utf8', start, this.#offset);
  }

  /** A blob or a bigint as lower-case hex, which makes a signed id unsigned. */
  hex(): string | undefined {
    const length = this.#next();
    if (length === 8) return idAt(this.#view, this.#offset - length);
    return length < 0
      ? undefined
      : this.#bytes.toString('hex', this.#offset - length, this.#offset);
  }

  /** What `known` makes of the bytes, with no copy of them. */
  oneOf<T>(known: KnownCells<T>): T | undefined {
    const length = this.#next();
    return length < 0 ? undefined : known.find(this.#view, this.#offset - length, length);
  }

  /** A view of the page, whose bytes are reused once the next page is asked for. */
  blob(): Buffer | undefined {
    const length = this.#next();
    return length < 0 ? undefined : this.#bytes.subarray(this.#offset - length, this.#offset);
  }

  /** A copy of the next value, which it does not take. */
  peek(): Buffer {
    return Buffer.from(this.#part(this.#offset, this.#end).blob() ?? []);
  }

  /** A bigint or a timestamp; exact up to 2^53. */
  long(): number | undefined {
    return this.#nextFixed(8) ? longAt(this.#view, this.#offset - 8) : undefined;
  }

  int(): number | undefined {
    return this.#nextFixed(4) ? this.#view.getInt32(this.#offset - 4) : undefined;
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
    return this.#part(this.#offset - length, this.#offset);
  }

  /** The items of a list or set, or a map's keys and values in turn. Read them until `done`. */
  items(): Cells {
    const length = Math.max(0, this.#next());
    if (length > 0 && length < LENGTH_BYTES) throw new InputError('a collection has no size');
    return this.#part(this.#offset - length + LENGTH_BYTES, this.#offset);
  }

  /** The next `count` values together, such as one row of a page. */
  group(count: number): Cells {
    const start = this.#offset;
    this.skip(count);
    return this.#part(start, this.#offset);
  }

  /**
   * Among items of a user type, goes to the next whose first field is one of `keys`, and gives that
   * key. The item is then the next value.
   */
  seekKey(keys: Words): string | undefined {
    const view = this.#view;
    while (!this.done) {
      const item = this.#offset;
      const room = this.#next() - LENGTH_BYTES;
      const length = room < 0 ? NULL_LENGTH : view.getInt32(item + LENGTH_BYTES);
      if (length < 0) continue;
      if (length > room) throw tooLong();
      const key = keys.find(view, item + 2 * LENGTH_BYTES, length);
      if (key === undefined) continue;
      this.#offset = item;
      return key;
    }
    return undefined;
  }

  #part(start: number, end: number): Cells {
    return new Cells(this.#bytes, start, end, this.#view);
  }

  /** Moves past one value and gives its length. */
  #next(): number {
    if (this.done) return NULL_LENGTH;
    const start = this.#offset + LENGTH_BYTES;
    if (start > this.#end) throw tooLong();
    const length = this.#view.getInt32(this.#offset);
    const end = length > 0 ? start + length : start;
    if (end > this.#end) throw tooLong();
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

function tooLong(): InputError {
  return new InputError('a value is longer than the cell that holds it');
}
