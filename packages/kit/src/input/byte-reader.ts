import { InputError } from '@jsd/core';

/** A stream of bytes. A chunk may be overwritten as soon as the next is asked for. */
export type Chunks = AsyncIterable<Buffer>;

/** The input ends in the middle of something, as a file does that is still being written. */
export class CutShortError extends InputError {}

/** Reads a stream by lengths. What it returns is good only until the next call. */
export class ByteReader {
  /** Where the next byte lies in the input. */
  offset: number;

  readonly #source: AsyncIterator<Buffer> | Iterator<Buffer>;
  #held: Buffer = Buffer.alloc(0);
  /** The rest of the latest chunk. Only bytes that straddle two chunks are copied. */
  #ahead: Buffer = this.#held;
  #memory: Buffer = this.#held;

  constructor(source: Chunks | readonly Buffer[], offset = 0) {
    this.#source =
      Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
    this.offset = offset;
  }

  /** At least `length` bytes, unless the input ends first. They are not used up. */
  async peek(length: number): Promise<Buffer> {
    while (this.#held.length < length) {
      this.#keep(this.#held, 0);
      if (this.#ahead.length === 0) {
        const { done, value } = await this.#source.next();
        if (done) break;
        this.#ahead = value;
      }
      const held = this.#held.length;
      const more = held === 0 ? this.#ahead : this.#ahead.subarray(0, length - held);
      this.#ahead = this.#ahead.subarray(more.length);
      if (held === 0) this.#held = more;
      else this.#keep(more, held);
    }
    return this.#held;
  }

  /** Uses up bytes that `peek` has shown. */
  skip(length: number): void {
    this.#held = this.#held.subarray(length);
    this.offset += length;
  }

  /** The next `length` bytes, or undefined if the input ends first. */
  async take(length: number): Promise<Buffer | undefined> {
    const bytes = await this.peek(length);
    if (bytes.length < length) return undefined;
    this.skip(length);
    return bytes.subarray(0, length);
  }

  /** All that is left. */
  async *rest(): Chunks {
    for (let bytes = await this.peek(1); bytes.length > 0; bytes = await this.peek(1)) {
      this.skip(bytes.length);
      yield bytes;
    }
  }

  async close(): Promise<void> {
    await this.#source.return?.();
  }

  /** Memory grows with the bytes that have come, never with a length that the input only claims. */
  #keep(bytes: Buffer, at: number): void {
    const end = at + bytes.length;
    if (end > this.#memory.length) {
      const larger = Buffer.allocUnsafeSlow(Math.max(end, 2 * this.#memory.length));
      this.#memory.copy(larger, 0, 0, at);
      this.#memory = larger;
    }
    const isInPlace = at === 0 && bytes.buffer === this.#memory.buffer && bytes.byteOffset === 0;
    if (!isInPlace) bytes.copy(this.#memory, at);
    this.#held = this.#memory.subarray(0, end);
  }
}
