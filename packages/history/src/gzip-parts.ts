import type { FileHandle } from 'node:fs/promises';
import { promisify } from 'node:util';
import { constants, gunzip } from 'node:zlib';

// A day's file is several gzip members, which all begin with the same header.

const HEADER_BYTES = 10;
/** A member ends with the size that it unpacks to. */
const SIZE_BYTES = 4;
const FIRST_READ_BYTES = 256 * 1024;
/** Deflate packs nothing tighter, so a larger size is damage. */
const MOST_RATIO = 1032;

/** The first parts of a file, and the text with which they must end. */
export interface UpTo {
  readonly parts: number;
  readonly ending: string;
}

/** With `upTo` it reads and gives only those parts, if they are still packed apart. */
export async function unpackFile(
  file: FileHandle,
  { upTo, maxBytes }: { readonly upTo: UpTo | undefined; readonly maxBytes: number },
): Promise<Buffer> {
  const start = upTo && (await unpackStart(file, upTo, maxBytes));
  return start ?? unpack(await file.readFile(), maxBytes);
}

/** Undefined unless those parts are whole, and another follows them. */
async function unpackStart(
  file: FileHandle,
  { parts, ending }: UpTo,
  maxBytes: number,
): Promise<Buffer | undefined> {
  const packed = await readParts(file, parts);
  // The checksum of the last member refutes a header that matched by chance.
  const start = packed && (await unpack(packed, maxBytes).catch(() => undefined));
  return start?.subarray(-ending.length).toString() === ending ? start : undefined;
}

/** Reads more and more, until it sees where the next part begins. Undefined if none does. */
async function readParts(file: FileHandle, parts: number): Promise<Buffer | undefined> {
  const { size } = await file.stat();
  for (let length = FIRST_READ_BYTES; ; length *= 4) {
    const room = Buffer.allocUnsafe(Math.min(length, size));
    const { bytesRead } = await file.read(room, { position: 0 });
    const end = laterStartsIn(room.subarray(0, bytesRead))[parts - 1];
    if (end !== undefined) return room.subarray(0, end);
    if (length >= size) return undefined;
  }
}

/** Into one buffer of the right size, since joining smaller ones would take twice the memory. */
function unpack(packed: Buffer, maxOutputLength: number): Promise<Buffer> {
  const claimed = [...laterStartsIn(packed), packed.length]
    .filter((end) => end > HEADER_BYTES)
    .reduce((sum, end) => sum + packed.readUInt32LE(end - SIZE_BYTES), 0);
  const size = Math.min(claimed, MOST_RATIO * packed.length, maxOutputLength);
  // If a chunk is filled to its last byte, zlib takes another.
  const chunkSize = Math.max(size + 1, constants.Z_DEFAULT_CHUNK);
  return promisify(gunzip)(packed, { maxOutputLength, chunkSize });
}

function laterStartsIn(packed: Buffer): number[] {
  const header = packed.subarray(0, HEADER_BYTES);
  const starts: number[] = [];
  for (let at = HEADER_BYTES; at < packed.length; at += HEADER_BYTES) {
    at = packed.indexOf(header, at);
    if (at < 0) break;
    starts.push(at);
  }
  return starts;
}
