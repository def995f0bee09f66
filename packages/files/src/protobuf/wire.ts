import { PbfReader } from 'pbf';

// A tag is a field's number and one of these.
export const VARINT = 0;
export const FIXED64 = 1;
export const BYTES = 2;
const FIXED32 = 5;

/** Thrown where the bytes are not protobuf. */
export class Damage extends Error {
  override readonly name = 'Damage';
}

/** Pbf trusts its input. This holds each field within its message, whose `end` the caller passes. */
export class Wire extends PbfReader {
  readonly bytes: Buffer;

  constructor(bytes: Buffer) {
    super(bytes);
    this.bytes = bytes;
  }

  /** The next field's tag, or 0 at the end of the message. */
  tag(end: number): number {
    if (this.pos === end) return 0;
    const tag = this.varint(end);
    if (tag < 8 || tag > 0xffffffff) throw new Damage();
    return tag;
  }

  varint(end: number, isSigned = false): number {
    let value = Number.NaN;
    try {
      value = this.readVarint(isSigned);
    } catch {
      this.pos = Infinity;
    }
    if (this.pos > end) throw new Damage();
    return value;
  }

  /** Moves to the start of a message, a string or bytes, and returns its end. */
  open(end: number): number {
    const innerEnd = this.varint(end) + this.pos;
    if (innerEnd > end) throw new Damage();
    return innerEnd;
  }

  /** Moves past `length` bytes, and returns where they start. */
  fixed(length: number, end: number): number {
    this.pos += length;
    if (this.pos > end) throw new Damage();
    return this.pos - length;
  }

  text(end: number): string {
    const textEnd = this.open(end);
    const start = this.pos;
    this.pos = textEnd;
    return this.bytes.toString('utf8', start, textEnd);
  }

  /** A nested message is passed over by its length, so its depth costs nothing. */
  pass(tag: number, end: number): void {
    const type = tag & 7;
    if (type === BYTES) this.pos = this.open(end);
    else if (type === VARINT) this.varint(end);
    else if (type === FIXED64) this.fixed(8, end);
    else if (type === FIXED32) this.fixed(4, end);
    else throw new Damage();
  }
}

export function tagOf(field: number, type: number): number {
  return (field << 3) | type;
}
