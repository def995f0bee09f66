import { isUtf8 } from 'node:buffer';
import { type Position, Refusal } from '../problem.ts';
import { NEWLINE } from './characters.ts';
import { MAX_DEPTH } from './skip.ts';

export const MAX_OBJECT_BYTES = 64 * 2 ** 20;

export function cutShort(position: Position): Refusal {
  return new Refusal({
    text: 'the JSON is cut short here. Export or copy the file again, or remove its unfinished last line.',
    position,
    isCut: true,
  });
}

export function tooLarge(position: Position): Refusal {
  const text =
    'the object that starts here is larger than 64 MiB, which is the limit for one span.';
  return new Refusal({ text, position, isLimit: true });
}

/** Puts a `Halt` into words. The last of `bytes` is the one that it stopped at. */
export function halted(position: Position, expected: string | undefined, bytes: Buffer): Refusal {
  if (expected === undefined) {
    const text = `the JSON nests more than ${MAX_DEPTH} levels deep, which is the limit for one span.`;
    return new Refusal({ text, position, isLimit: true });
  }
  // In Shift JIS and GBK, the second byte of a character may be a backslash.
  const cause = isUtf8(bytes.subarray(0, -1))
    ? 'Either it is damaged, or it is not Jaeger, OTLP or Zipkin JSON.'
    : 'The text before it is not in UTF-8. Save the file as UTF-8 or UTF-16.';
  const text = `expected ${expected} but found ${describe(bytes.at(-1) ?? 0)}. ${cause}`;
  return new Refusal({ text, position });
}

function describe(byte: number): string {
  if (byte === NEWLINE || byte === 0x0d) return 'the end of the line';
  const isPrintable = byte >= 0x20 && byte < 0x7f;
  return isPrintable ? JSON.stringify(String.fromCharCode(byte)) : `byte 0x${byte.toString(16)}`;
}
