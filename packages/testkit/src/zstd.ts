// Node 20 cannot write zstd. These frames are valid, and need no compressor.

const BLOCK_BYTES = 2 ** 17;
/** The magic number, no options, and a window of one block. */
const HEADER = Buffer.from('28b52ffd0038', 'hex');
const [STORED, REPEATED] = [0, 1];

function block(type: number, size: number, content: Uint8Array, isLast = false): Buffer {
  const header = Buffer.alloc(3);
  header.writeUIntLE((size << 3) | (type << 1) | Number(isLast), 0, 3);
  return Buffer.concat([header, content]);
}

function frame(blocks: readonly Buffer[]): Buffer {
  return Buffer.concat([HEADER, ...blocks, block(STORED, 0, Buffer.alloc(0), true)]);
}

/** One frame that holds `content` as it is. */
export function zstdFrame(content: string | Uint8Array): Buffer {
  const bytes = Buffer.from(content);
  const blocks = [];
  for (let at = 0; at < bytes.length; at += BLOCK_BYTES) {
    const part = bytes.subarray(at, at + BLOCK_BYTES);
    blocks.push(block(STORED, part.length, part));
  }
  return frame(blocks);
}

/** One frame that unpacks to so many MiB of spaces, and takes 32 bytes for each. */
export function zstdSpaces(mebibytes: number): Buffer {
  const blocks = (mebibytes * 2 ** 20) / BLOCK_BYTES;
  return frame(Array(blocks).fill(block(REPEATED, BLOCK_BYTES, Buffer.from(' '))));
}
