import { pipeline, Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { createGunzip } from 'node:zlib';
import { detectEncoding } from '@jsd/kit';

const HEAD_BYTES = 1024;

type Bytes = AsyncIterable<Buffer>;

/**
 * Decodes a stream that may be gzipped, in UTF-8 or UTF-16, as its first bytes tell. The first
 * piece is long enough to tell the layout of the text by.
 */
export async function* decodeStream(source: Bytes): AsyncIterable<string> {
  let { head, bytes } = await peek(source);
  if (head[0] === 0x1f && head[1] === 0x8b) {
    // An error reaches the reader through the last stream.
    ({ head, bytes } = await peek(
      pipeline(Readable.from(bytes), createGunzip({ chunkSize: 2 ** 16 }), () => {}),
    ));
  }
  const encoding = detectEncoding(head);
  if (encoding === 'utf-8') {
    // Several times faster than TextDecoder on a stream.
    const decoder = new StringDecoder();
    for await (const chunk of bytes) yield decoder.write(chunk);
    yield decoder.end();
  } else {
    const decoder = new TextDecoder(encoding);
    for await (const chunk of bytes) yield decoder.decode(chunk, { stream: true });
    yield decoder.decode();
  }
}

/** `bytes` is the whole of `source`, starting with `head`. */
async function peek(source: Bytes): Promise<{ head: Buffer; bytes: Bytes }> {
  const iterator = source[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < HEAD_BYTES) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* bytes(): Bytes {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { head, bytes: bytes() };
}
