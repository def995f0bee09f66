import { open } from 'node:fs/promises';
import { addAbortSignal, pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { Refusal } from '../problem.ts';
import { isGzip, STANDARD_INPUT, whyUnreadable } from './input.ts';
import type { Piece } from './pieces.ts';

const CHUNK_BYTES = 1 << 20;
// Traces have random ids, and shrink 10 to 50 times. Mere repetition shrinks up to 1,000 times.
const MAX_GZIP_RATIO = 200;
const GZIP_BYTES_AT_ANY_RATIO = 64 * 2 ** 20;

const OTHER_FORMATS: readonly (readonly [start: RegExp, name: string])[] = [
  [/^28b52ffd|^.{8}28b52ffd/, 'compressed with zstd'],
  [/^504b0304/, 'a zip archive'],
  [/^425a68/, 'compressed with bzip2'],
  [/^fd377a58/, 'compressed with xz'],
  [/^fffe0000|^0000feff/, 'in UTF-32'],
  [/^0000/, 'binary, perhaps protobuf'],
];

/** A chunk may be overwritten as soon as the next is asked for. */
type Chunks = AsyncIterable<Buffer>;

/** For one thread to read into. Fresh buffers would pile up faster than they are collected. */
export function newReadBuffer(): Buffer {
  return Buffer.allocUnsafeSlow(CHUNK_BYTES);
}

/** The piece as UTF-8, whether or not it is compressed or in UTF-16. */
export async function* readText(piece: Piece, buffer: Buffer, signal: AbortSignal): Chunks {
  try {
    // A whole file may be gzip, whose stream reads ahead, perhaps even after its last chunk.
    const isWhole = piece.start === 0 && piece.end === undefined;
    const raw = await peek(readBytes(piece, isWhole ? newReadBuffer() : buffer, signal));
    const { start, chunks } = isGzip(raw.start) ? await peek(gunzip(raw.chunks)) : raw;
    const encoding = await encodingOf(start);
    const hex = start.toString('hex', 0, 8);
    const other = OTHER_FORMATS.find(([pattern]) => pattern.test(hex))?.[1];
    for await (const chunk of encoding === 'utf-8' ? chunks : toUtf8(chunks, encoding)) {
      if (other === undefined) yield chunk;
      else
        throw new Refusal({
          text: `it is ${other}. jsd reads JSON, plain or in gzip, also from a pipe with "-".`,
        });
    }
  } catch (error) {
    signal.throwIfAborted();
    throw error instanceof Refusal ? error : unreadable(error as NodeJS.ErrnoException);
  }
}

async function* readBytes(
  { path, start, end = Infinity }: Piece,
  buffer: Buffer,
  signal: AbortSignal,
): Chunks {
  if (path === STANDARD_INPUT) return yield* addAbortSignal(signal, process.stdin);
  const file = await open(path);
  try {
    for (let at = start; at < end; ) {
      // Only a piece that was cut can be read by position; a whole file may be a pipe.
      const position = start === 0 ? null : at;
      const { bytesRead } = await file.read(buffer, 0, Math.min(CHUNK_BYTES, end - at), position);
      if (bytesRead === 0) return;
      at += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

/** Shows at least the first eight bytes, if there are so many, without using them up. */
async function peek(source: Chunks): Promise<{ start: Buffer; chunks: Chunks }> {
  const iterator = source[Symbol.asyncIterator]();
  let start: Buffer = Buffer.alloc(0);
  while (start.length < 8) {
    const { done, value } = await iterator.next();
    if (done) break;
    start = start.length === 0 && value.length >= 8 ? value : Buffer.concat([start, value]);
  }
  async function* chunks(): Chunks {
    try {
      yield start;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { start, chunks: chunks() };
}

async function* gunzip(compressed: Chunks): Chunks {
  async function* copies(): Chunks {
    for await (const chunk of compressed) yield Buffer.from(chunk);
  }
  // A failure anywhere in the pipeline also ends the loop below, with the same error.
  const stream = pipeline(copies(), createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  let bytes = 0;
  for await (const chunk of stream) {
    bytes += chunk.length;
    if (bytes > Math.max(GZIP_BYTES_AT_ANY_RATIO, stream.bytesWritten * MAX_GZIP_RATIO)) {
      throw new Refusal({
        text: `it unpacks to more than ${MAX_GZIP_RATIO} times its size, as a gzip bomb does and traces do not. If you trust it, pipe it through gunzip.`,
        isLimit: true,
      });
    }
    yield chunk;
  }
}

async function encodingOf(start: Buffer): Promise<string> {
  // Loading the job would double the time that a thread takes to start, so plain JSON does without.
  const isAscii = start.subarray(0, 2).every((byte) => byte > 0 && byte < 0x80);
  return isAscii ? 'utf-8' : (await import('@jsd/kit')).detectEncoding(start);
}

async function* toUtf8(chunks: Chunks, encoding: string): Chunks {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}

function unreadable(error: NodeJS.ErrnoException): Refusal {
  if (!error.code?.startsWith('Z_')) return new Refusal({ text: whyUnreadable(error) });
  const fault = error.code === 'Z_BUF_ERROR' ? 'cut short' : `damaged (${error.message})`;
  return new Refusal({ text: `its gzip data is ${fault}. Export or copy the file again.` });
}
