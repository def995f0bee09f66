import { InputError, LimitError } from '@jsd/core';
import { type ByteReader, type Chunks, CutShortError } from './byte-reader.ts';
import { loadLibZstd } from './libzstd.ts';

const MAGIC = 0xfd2fb528;
/** Such frames hold notes for other tools, and any last digit. */
const SKIPPABLE_MAGIC = 0x184d2a5;
const BLOCK_BYTES = 1 << 17;
const SHORTEST_HEADER_BYTES = 6;
/** ZSTD_inBuffer and ZSTD_outBuffer are three words: a pointer, a size, and how much has been used. */
const BUFFER_STRUCT_BYTES = 12;
const ERROR = { window: 16, checksum: 22, dictionary: 32, memory: 64 };
const REMEDY = 'Export or copy the file again.';

export function isZstd(start: Buffer): boolean {
  const magic = start.length >= 4 ? start.readUInt32LE() : 0;
  return magic === MAGIC || magic >>> 4 === SKIPPABLE_MAGIC;
}

/** Unpacks all frames. `onPacked` hears how many more packed bytes have been used. */
export async function* unzstd(reader: ByteReader, onPacked: (bytes: number) => void): Chunks {
  const zstd = await loadLibZstd();
  const context = zstd.ZSTD_createDCtx();
  const structs = zstd.malloc(2 * (BUFFER_STRUCT_BYTES + BLOCK_BYTES));
  const input = structs + 2 * BUFFER_STRUCT_BYTES;
  const output = input + BLOCK_BYTES;
  // Any call into the library may move its memory, also one for another file.
  const words = () => new Uint32Array(zstd.memory.buffer, structs, 6);
  const unpacked = Buffer.allocUnsafeSlow(BLOCK_BYTES);
  try {
    if (context === 0 || structs === 0) throw refusal(ERROR.memory, reader.offset);
    let wanted = 0;
    for (let bytes = await reader.peek(1); bytes.length > 0; bytes = await reader.peek(1)) {
      // Giving no more than is wanted pins a fault to its block.
      const size = Math.min(bytes.length, wanted || SHORTEST_HEADER_BYTES, BLOCK_BYTES);
      bytes.copy(new Uint8Array(zstd.memory.buffer), input, 0, size);
      words().set([input, size, 0, output, BLOCK_BYTES, 0]);
      wanted = zstd.ZSTD_decompressStream(context, structs + BUFFER_STRUCT_BYTES, structs);
      if (wanted < 0 && wanted > -128) throw refusal(-wanted, reader.offset);
      wanted >>>= 0;
      const [, , used = 0, , , made = 0] = words();
      reader.skip(used);
      onPacked(used);
      unpacked.set(new Uint8Array(zstd.memory.buffer, output, made));
      if (made > 0) yield unpacked.subarray(0, made);
    }
    if (wanted > 0) {
      throw new CutShortError(`its zstd data is cut short at byte ${reader.offset}. ${REMEDY}`);
    }
  } finally {
    zstd.ZSTD_freeDCtx(context);
    zstd.free(structs);
  }
}

function refusal(code: number, offset: number): InputError | LimitError {
  const frame = `its zstd frame at byte ${offset}`;
  switch (code) {
    case ERROR.window:
    case ERROR.memory:
      return new LimitError(
        `${frame} needs more memory than there is, or than the limit of 128 MiB. If you trust it, pipe it through zstd -d --long=31.`,
      );
    case ERROR.dictionary:
      return new InputError(`${frame} needs a dictionary. Pipe it through zstd -d -D DICTIONARY.`);
    case ERROR.checksum:
      return new InputError(`its zstd data is damaged before byte ${offset}. ${REMEDY}`);
    default:
      return new InputError(`its zstd data is damaged after byte ${offset}. ${REMEDY}`);
  }
}
