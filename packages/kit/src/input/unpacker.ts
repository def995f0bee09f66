import { LimitError } from '@jsd/core';
import { ByteReader, type Chunks } from './byte-reader.ts';
import { gunzip, isGzip } from './gzip.ts';
import { isZstd, unzstd } from './zstd.ts';

// Traces and logs shrink 10 to 50 times. Mere repetition shrinks 1,000 times and more.
const MAX_RATIO = 200;
const BYTES_AT_ANY_RATIO = 64 * 2 ** 20;

const PACKINGS = [
  { name: 'gzip', command: 'gunzip', starts: isGzip, unpack: gunzip },
  { name: 'zstd', command: 'zstd -d', starts: isZstd, unpack: unzstd },
] as const;

/** Whether input that starts with these bytes, of which it needs four, is in gzip or zstd. */
export function isPacked(start: Buffer): boolean {
  return PACKINGS.some(({ starts }) => starts(start));
}

/**
 * Unpacks gzip and zstd, and refuses a bomb. One instance serves one file, so that the limit holds
 * for all of its packed parts together, also for those within others.
 */
export class Unpacker {
  #packedBytes = 0;
  #unpackedBytes = 0;
  #depth = 0;

  /** The content of `reader`, which is `reader` itself unless it is packed. */
  async open(reader: ByteReader): Promise<ByteReader> {
    const start = await reader.peek(4);
    const packing = PACKINGS.find(({ starts }) => starts(start));
    return packing === undefined ? reader : new ByteReader(this.#unpack(reader, packing));
  }

  async *#unpack(reader: ByteReader, { name, command, unpack }: (typeof PACKINGS)[number]): Chunks {
    const isOutermost = this.#depth++ === 0;
    const onPacked = (bytes: number) => {
      if (isOutermost) this.#packedBytes += bytes;
    };
    try {
      for await (const chunk of unpack(reader, onPacked)) {
        this.#unpackedBytes += chunk.length;
        if (this.#unpackedBytes > Math.max(BYTES_AT_ANY_RATIO, this.#packedBytes * MAX_RATIO)) {
          throw new LimitError(
            `it unpacks to more than ${MAX_RATIO} times its size, as a ${name} bomb does. If you trust it, pipe it through ${command}.`,
          );
        }
        yield chunk;
      }
    } finally {
      this.#depth--;
    }
  }
}
