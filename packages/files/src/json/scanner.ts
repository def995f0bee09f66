import type { Position } from '../problem.ts';
import { isWhitespace, NEWLINE } from './characters.ts';

/** Why `scanObject` stopped. */
export type Stop = 'needs-more' | 'closed' | 'member-opens' | 'too-deep';

export const MAX_DEPTH = 200;

/**
 * A cursor over a stream of JSON bytes that finds where objects end, and checks no grammar.
 * It holds the bytes from the last `mark` on, and lets go of those before.
 */
export class Scanner {
  #bytes = Buffer.allocUnsafeSlow(1 << 16);
  #mark = 0;
  #at = 0;
  #end = 0;
  #line = 1;
  #lineStart = 0;
  #depth = 0;
  #inString = false;
  #keyStart = 0;
  #keyEnd = 0;

  get position(): Position {
    return { line: this.#line, column: this.#at - this.#lineStart + 1 };
  }

  get markedLength(): number {
    return this.#at - this.#mark;
  }

  /** The bytes from the mark to the cursor. They last until the next `append`. */
  get markedBytes(): Buffer {
    return this.#bytes.subarray(this.#mark, this.#at);
  }

  get markedText(): string {
    return this.#bytes.toString('utf8', this.#mark, this.#at);
  }

  /** After 'member-opens': the key of that member, or the start of a long one. */
  get key(): string {
    const end = Math.min(this.#keyEnd, this.#keyStart + 64);
    return this.#bytes.toString('latin1', this.#keyStart, end);
  }

  append(chunk: Uint8Array): void {
    const held = this.#bytes.subarray(this.#mark, this.#end);
    const length = held.length + chunk.length;
    const isFull = length > this.#bytes.length;
    if (isFull) this.#bytes = Buffer.allocUnsafeSlow(2 * length);
    if (isFull || this.#mark > 0) held.copy(this.#bytes);
    this.#bytes.set(chunk, held.length);
    this.#at -= this.#mark;
    this.#lineStart -= this.#mark;
    this.#keyStart = Math.max(0, this.#keyStart - this.#mark);
    this.#keyEnd = Math.max(0, this.#keyEnd - this.#mark);
    this.#mark = 0;
    this.#end = length;
  }

  /** Marks the next byte that is not whitespace and returns it, if it has arrived. */
  markNext(): number | undefined {
    for (; this.#at < this.#end && isWhitespace(this.#bytes[this.#at]); this.#at++) {
      if (this.#bytes[this.#at] === NEWLINE) this.#startLine(this.#at + 1);
    }
    this.#mark = this.#at;
    return this.#at < this.#end ? this.#bytes[this.#at] : undefined;
  }

  skipByte(): void {
    this.#at++;
  }

  /** Marks the cursor, which is just inside an object or just after one of its members. */
  markMembers(): void {
    this.#mark = this.#keyStart = this.#keyEnd = this.#at;
    this.#depth = 1;
  }

  /** After 'member-opens': takes the member as part of the object. */
  enterMember(): void {
    this.#at++;
    this.#depth++;
  }

  /**
   * Moves past the end of the object or, if asked, up to a member that is a list or an object.
   * Every byte of every file passes through here, hence the local variables and bare numbers.
   */
  scanObject(stopAtMembers: boolean): Stop {
    const bytes = this.#bytes;
    const end = this.#end;
    let at = this.#at;
    let depth = this.#depth;
    let inString = this.#inString;
    let stop: Stop = 'needs-more';
    while (at < end) {
      if (inString) {
        let byte = bytes[at];
        while (byte !== 0x22) {
          at += byte === 0x5c ? 2 : 1; // A backslash hides the next byte, even in the next chunk.
          if (at >= end) break;
          byte = bytes[at];
        }
        if (at >= end) break;
        inString = false;
        if (depth === 1) this.#keyEnd = at;
        at++;
        continue;
      }
      const byte = bytes[at++] as number;
      // Setting this bit turns a square bracket into a brace.
      const folded = byte | 0x20;
      if (byte === 0x22) {
        inString = true;
        if (depth === 1) this.#keyStart = at;
      } else if (folded === 0x7b) {
        if (depth === MAX_DEPTH || (depth === 1 && stopAtMembers)) {
          stop = depth === 1 ? 'member-opens' : 'too-deep';
          at--;
          break;
        }
        depth++;
      } else if (folded === 0x7d) {
        if (--depth === 0) {
          stop = 'closed';
          break;
        }
      } else if (byte === 0x0a) {
        this.#startLine(at);
      }
    }
    this.#at = at;
    this.#depth = depth;
    this.#inString = inString;
    return stop;
  }

  #startLine(at: number): void {
    this.#line++;
    this.#lineStart = at;
  }
}
