import { InputError } from '@jsd/core';
import { bufferAt, idAt, longAt } from '../bytes.ts';
import type { CellCache } from '../cell-cache.ts';
import type { KnownCells } from '../cells.ts';

const THRIFT = {
  stop: 0,
  bool: 2,
  byte: 3,
  double: 4,
  i16: 6,
  i32: 8,
  i64: 10,
  string: 11,
  struct: 12,
  map: 13,
  set: 14,
  list: 15,
} as const;

const FIXED_SIZES = new Map<number, number>([
  [THRIFT.bool, 1],
  [THRIFT.byte, 1],
  [THRIFT.double, 8],
  [THRIFT.i16, 2],
  [THRIFT.i32, 4],
  [THRIFT.i64, 8],
]);

const MAX_DEPTH = 64;

/** A field's three-byte header as one number. A field whose type differs is another field. */
export function field(type: keyof typeof THRIFT, id: number): number {
  return (THRIFT[type] << 16) | id;
}

/** Reads Thrift's binary protocol. Malformed bytes throw an `InputError`. */
export class ThriftReader {
  readonly #view: DataView;
  readonly #end: number;
  #offset: number;

  constructor(view: DataView, start = 0, length = view.byteLength) {
    this.#view = view;
    this.#offset = start;
    this.#end = start + length;
  }

  /** The header of a struct's next field, or 0 at its end. Read or skip the value next. */
  nextField(): number {
    const type = this.#byte();
    return type === THRIFT.stop ? 0 : (type << 16) | this.u16();
  }

  skipField(header: number): void {
    this.#skip(header >> 16, 0);
  }

  u16(): number {
    return this.#view.getUint16(this.#advance(2));
  }

  i32(): number {
    return this.#view.getInt32(this.#advance(4));
  }

  /** Exact up to 2^53. */
  i64(): number {
    return longAt(this.#view, this.#advance(8));
  }

  /** An i64 as 16 hex digits, which makes it unsigned. */
  id(): string {
    return idAt(this.#view, this.#advance(8));
  }

  text(): string {
    return this.bytes().toString();
  }

  /** A string's bytes, or with `size` a value of that many. */
  bytes(size = this.i32()): Buffer {
    return bufferAt(this.#view, this.#advance(size), size);
  }

  /** What `known` makes of a string's bytes. */
  knownString<T>(known: KnownCells<T>): T | undefined {
    const size = this.i32();
    return known.find(this.#view, this.#advance(size), size);
  }

  /** What `known` makes of an i64's bytes. */
  knownI64<T>(known: KnownCells<T>): T | undefined {
    return known.find(this.#view, this.#advance(8), 8);
  }

  /** What `known` makes of a struct's bytes. */
  knownStruct<T>(known: CellCache<T>): T {
    const start = this.#offset;
    const { last } = known;
    // A struct marks its own end, so one that begins with all of the last is the same.
    if (last !== undefined && start + last.length <= this.#end && last.isAt(this.#view, start)) {
      this.#offset += last.length;
      return last.value;
    }
    this.#skip(THRIFT.struct, 0);
    return known.find(this.#view, start, this.#offset - start);
  }

  /** Moves to where `after` says that a value ends. False if that is where it starts. */
  passOver<T>(
    after: (view: DataView, at: number, end: number, clue: T) => number,
    clue: T,
  ): boolean {
    const start = this.#offset;
    this.#offset = after(this.#view, start, this.#end, clue);
    return this.#offset !== start;
  }

  /** Whether a string is the single byte 1. */
  isTrue(): boolean {
    const size = this.i32();
    const start = this.#advance(size);
    return size === 1 && this.#view.getUint8(start) === 1;
  }

  /** A list of structs, without those for which `read` gives nothing. */
  structs<T>(read: (reader: ThriftReader) => T | undefined): T[] {
    const type = this.#byte();
    const count = this.#count();
    if (count > 0 && type !== THRIFT.struct) throw malformed('a list does not hold structs');
    const items: T[] = [];
    for (let left = count; left > 0; left--) {
      const item = read(this);
      if (item !== undefined) items.push(item);
    }
    return items;
  }

  // Every value takes at least a byte, so a false count runs into the end instead of looping.
  #skip(type: number, depth: number): void {
    if (depth > MAX_DEPTH) throw malformed(`it is nested over ${MAX_DEPTH} deep`);
    const size = type === THRIFT.string ? this.i32() : FIXED_SIZES.get(type);
    if (size !== undefined) {
      this.#advance(size);
    } else if (type === THRIFT.struct) {
      for (let header = this.nextField(); header; header = this.nextField())
        this.#skip(header >> 16, depth + 1);
    } else if (type === THRIFT.list || type === THRIFT.set || type === THRIFT.map) {
      const types = type === THRIFT.map ? [this.#byte(), this.#byte()] : [this.#byte()];
      for (let left = this.#count(); left > 0; left--)
        for (const each of types) this.#skip(each, depth + 1);
    } else {
      throw malformed(`${type} is not a type`);
    }
  }

  #count(): number {
    const count = this.i32();
    if (count < 0) throw malformed('a list has a negative size');
    return count;
  }

  #byte(): number {
    return this.#view.getUint8(this.#advance(1));
  }

  /** Moves past `size` bytes, and gives where they start. */
  #advance(size: number): number {
    const start = this.#offset;
    if (size < 0 || start + size > this.#end) throw malformed('it ends too soon');
    this.#offset += size;
    return start;
  }
}

/** Writes the few kinds of field that a day's links need. */
export const thriftBytes = {
  i64(header: number, value: number): Buffer {
    const bytes = withHeader(header, 8);
    bytes.writeBigInt64BE(BigInt(value), 3);
    return bytes;
  },
  text(header: number, value: string): Buffer {
    const bytes = withHeader(header, 4 + Buffer.byteLength(value));
    bytes.writeInt32BE(bytes.write(value, 7), 3);
    return bytes;
  },
  structs(header: number, structs: readonly Buffer[]): Buffer {
    const bytes = withHeader(header, 5);
    bytes.writeUInt8(THRIFT.struct, 3);
    bytes.writeInt32BE(structs.length, 4);
    return Buffer.concat([bytes, ...structs]);
  },
  struct: (fields: readonly Buffer[]): Buffer => Buffer.concat([...fields, Buffer.of(THRIFT.stop)]),
};

function withHeader(header: number, valueSize: number): Buffer {
  const bytes = Buffer.alloc(3 + valueSize);
  bytes.writeUIntBE(header, 0, 3);
  return bytes;
}

function malformed(reason: string): InputError {
  return new InputError(`its blob is not valid Thrift: ${reason}`);
}
