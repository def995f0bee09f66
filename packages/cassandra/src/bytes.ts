import { spanIdOf } from '@jsd/core';

// Pages are read through a DataView, four bytes at a time: byte by byte takes twice as long.

export function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Not a copy. */
export function bufferAt(view: DataView, start: number, length: number): Buffer {
  return Buffer.from(view.buffer, view.byteOffset + start, length);
}

export function idAt(view: DataView, at: number): string {
  return spanIdOf(view.getInt32(at), view.getInt32(at + 4));
}

/** Exact up to 2^53. */
export function longAt(view: DataView, at: number): number {
  return view.getInt32(at) * 2 ** 32 + view.getUint32(at + 4);
}

/** Sixteen bytes as text, if they are ASCII. For so few, `Buffer` is several times slower. */
export function sixteenCharsAt(view: DataView, at: number): string | undefined {
  const a = view.getInt32(at);
  const b = view.getInt32(at + 4);
  const c = view.getInt32(at + 8);
  const d = view.getInt32(at + 12);
  if ((a | b | c | d) & 0x80808080) return undefined;
  // biome-ignore format: a word a line
  return String.fromCharCode(
    a >> 24, (a >> 16) & 127, (a >> 8) & 127, a & 127,
    b >> 24, (b >> 16) & 127, (b >> 8) & 127, b & 127,
    c >> 24, (c >> 16) & 127, (c >> 8) & 127, c & 127,
    d >> 24, (d >> 16) & 127, (d >> 8) & 127, d & 127,
  );
}

/** A copy of some bytes, made to be compared quickly, and what they stand for. */
export class Known<T> {
  readonly length: number;
  readonly value: T;
  readonly #words: number[] = [];
  readonly #lastWord: number;

  constructor(view: DataView, start: number, length: number, value: T) {
    this.length = length;
    this.value = value;
    for (let at = 0; at + 4 < length; at += 4) this.#words.push(view.getInt32(start + at, true));
    this.#lastWord = lastWord(view, start, length);
  }

  /** The view must have `length` bytes from `start` on. */
  isAt(view: DataView, start: number): boolean {
    if (lastWord(view, start, this.length) !== this.#lastWord) return false;
    const words = this.#words;
    for (let index = 0; index < words.length; index++) {
      if (view.getInt32(start + 4 * index, true) !== words[index]) return false;
    }
    return true;
  }
}

/** Its high bits are the well mixed ones. */
export function hashAt(view: DataView, start: number, length: number): number {
  let hash = length;
  for (let at = 0; at + 4 < length; at += 4) hash = mix(hash, view.getInt32(start + at, true));
  return mix(hash, lastWord(view, start, length));
}

function mix(hash: number, word: number): number {
  return Math.imul(((hash << 13) | (hash >>> 19)) ^ word, 0x9e3779b1);
}

/** The last four bytes, or as many as there are. */
function lastWord(view: DataView, start: number, length: number): number {
  if (length >= 4) return view.getInt32(start + length - 4, true);
  let word = 0;
  for (let at = 0; at < length; at++) word = (word << 8) | view.getUint8(start + at);
  return word;
}
