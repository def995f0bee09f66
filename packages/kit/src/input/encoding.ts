import { StringDecoder } from 'node:string_decoder';
import { ByteReader, type Chunks } from './byte-reader.ts';

const UTF8_MARK = Buffer.from('\ufeff');
const FIRST_TEXT_BYTES = 1024;

/** The encoding of a text file, from its byte-order mark or the zero bytes of ASCII in UTF-16. */
export function detectEncoding(start: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const [first, second] = start;
  if (first === undefined || second === undefined) return 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/** Decodes a small text file however it was saved, without its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(detectEncoding(bytes)).decode(bytes);
}

/** The rest of a text as UTF-8, however it was saved, without its byte-order mark. */
export async function* toUtf8(reader: ByteReader): Chunks {
  const start = await reader.peek(UTF8_MARK.length);
  const encoding = detectEncoding(start);
  if (encoding === 'utf-8') {
    if (UTF8_MARK.equals(start.subarray(0, UTF8_MARK.length))) reader.skip(UTF8_MARK.length);
    return yield* reader.rest();
  }
  const decoder = new TextDecoder(encoding);
  for await (const chunk of reader.rest()) {
    yield Buffer.from(decoder.decode(chunk, { stream: true }));
  }
  yield Buffer.from(decoder.decode());
}

/** As `toUtf8`, in strings. The first is long enough to tell the layout of the text by. */
export async function* toStrings(reader: ByteReader): AsyncIterable<string> {
  const utf8 = new ByteReader(toUtf8(reader));
  await utf8.peek(FIRST_TEXT_BYTES);
  // Several times faster than TextDecoder on a stream.
  const decoder = new StringDecoder();
  for await (const chunk of utf8.rest()) yield decoder.write(chunk);
  yield decoder.end();
}
