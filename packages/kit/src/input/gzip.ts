import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '@jsd/core';
import { type ByteReader, type Chunks, CutShortError } from './byte-reader.ts';

const CHUNK_BYTES = 1 << 18;

export function isGzip(start: Uint8Array): boolean {
  return start[0] === 0x1f && start[1] === 0x8b;
}

/** Unpacks all members. `onPacked` hears how many more packed bytes have been used. */
export async function* gunzip(reader: ByteReader, onPacked: (bytes: number) => void): Chunks {
  const start = reader.offset;
  // The stream reads ahead, so it needs chunks that are not overwritten.
  async function* copies(): Chunks {
    for await (const chunk of reader.rest()) yield Buffer.from(chunk);
  }
  // A failure anywhere in the pipeline also ends the loop below, with the same error.
  const stream = pipeline(copies(), createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  let packed = 0;
  try {
    for await (const chunk of stream) {
      onPacked(stream.bytesWritten - packed);
      packed = stream.bytesWritten;
      yield chunk;
    }
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw cause;
    const place = `byte ${start + stream.bytesWritten}`;
    const remedy = 'Export or copy the file again.';
    throw code === 'Z_BUF_ERROR'
      ? new CutShortError(`its gzip data is cut short at ${place}. ${remedy}`, { cause })
      : new InputError(`its gzip data is damaged after ${place} (${message}). ${remedy}`, {
          cause,
        });
  }
}
