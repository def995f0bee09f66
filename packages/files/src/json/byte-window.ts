import type { Position } from '../problem.ts';
import { NEWLINE } from './characters.ts';

/** The bytes of a stream that have come and are not yet used up, with a zero after them. */
export class ByteWindow {
  bytes: Buffer = Buffer.alloc(1);

  #memory: Buffer = this.bytes;
  #line = 1;
  #lineStart = 0;
  /** The first line break not yet counted, or the end. */
  #nextBreak = 0;

  get end(): number {
    return this.bytes.length - 1;
  }

  /** Forgets the first `used` bytes, so that what was at `used` is now at 0. */
  slide(used: number, chunk: Uint8Array): void {
    this.positionAt(used);
    const held = this.bytes.subarray(used, this.end);
    const end = held.length + chunk.length;
    const isFull = end >= this.#memory.length;
    if (isFull) this.#memory = Buffer.allocUnsafeSlow(2 * end);
    if (isFull || used > 0) held.copy(this.#memory);
    this.#memory.set(chunk, held.length);
    this.#memory[end] = 0;
    this.bytes = this.#memory.subarray(0, end + 1);
    this.#lineStart -= used;
    this.#findBreak(this.#nextBreak - used);
  }

  /** Lines are counted once, so `at` must not be before any place that was asked for earlier. */
  positionAt(at: number): Position {
    while (this.#nextBreak < at) {
      this.#line++;
      this.#lineStart = this.#nextBreak + 1;
      this.#findBreak(this.#lineStart);
    }
    return { line: this.#line, column: at - this.#lineStart + 1 };
  }

  #findBreak(from: number): void {
    // Pretty-printed lines are so short that calling out to `indexOf` would cost more than looking.
    const { bytes, end } = this;
    const near = Math.min(end, from + 64);
    let at = from;
    while (at < near && bytes[at] !== NEWLINE) at++;
    if (at === near) at = bytes.indexOf(NEWLINE, at);
    this.#nextBreak = at < 0 ? end : at;
  }
}
