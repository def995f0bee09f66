// JSON's grammar, as functions that check a part and return where it ends. Nearly every byte of a
// file passes through here and nowhere else. No bounds are tested: `bytes` must end with a zero,
// which is legal nowhere, so that running out of bytes is a `Halt` like any other.

import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
} from './characters.ts';

export const MAX_DEPTH = 200;

/** Thrown where the grammar is broken. Not an `Error`, whose stack would cost time at each chunk. */
export class Halt {
  readonly at: number;
  /** Undefined if the JSON is only too deep. */
  readonly expected: string | undefined;

  constructor(at: number, expected: string | undefined) {
    this.at = at;
    this.expected = expected;
  }
}

const IS_PLAIN = table(/[ !#-[\]-\x7f]/);
const IS_SPACE = table(/[ \t\r\n]/);
const IS_DIGIT = table(/\d/);
const IS_HEX = table(/[\da-f]/i);
const IS_ESCAPE = table(/["\\/bfnrt]/);
const WORDS = ['true', 'false', 'null'];
const [PLUS, MINUS, POINT, ZERO, SMALL_E, SMALL_U] = Buffer.from('+-.0eu');

export function skipSpace(bytes: Uint8Array, from: number): number {
  return (bytes[from] as number) > 0x20 ? from : skipAll(IS_SPACE, bytes, from);
}

/** Passes over the part of a string that is ASCII and has no escape. */
export function skipPlain(bytes: Uint8Array, from: number): number {
  let at = from;
  while (IS_PLAIN[bytes[at] as number] === 1) at++;
  return at;
}

export function skipString(bytes: Uint8Array, from: number): number {
  if (bytes[from] !== QUOTE) throw new Halt(from, 'a key in double quotes');
  const at = skipPlain(bytes, from + 1);
  return bytes[at] === QUOTE ? at + 1 : skipRestOfString(bytes, at);
}

/** From the end of a key to the start of its value. */
export function skipColon(bytes: Uint8Array, from: number): number {
  const at = skipSpace(bytes, from);
  if (bytes[at] !== COLON) throw new Halt(at, '":"');
  return skipSpace(bytes, at + 1);
}

/** From the end of an item to the start of the next, or else to the `closer` that must be there. */
export function skipComma(bytes: Uint8Array, from: number, closer: number): number {
  const at = skipSpace(bytes, from);
  if (bytes[at] === closer) return at;
  if (bytes[at] !== COMMA) throw new Halt(at, `"," or "${String.fromCharCode(closer)}"`);
  const next = skipSpace(bytes, at + 1);
  if (bytes[next] === closer) throw new Halt(next, 'more after ","');
  return next;
}

/** From an opening brace or bracket, which makes level `depth`, to what follows it. */
export function skipOpener(bytes: Uint8Array, from: number, depth: number): number {
  if (depth > MAX_DEPTH) throw new Halt(from, undefined);
  return skipSpace(bytes, from + 1);
}

/** `depth` is the level that the value makes if it is an object or a list. */
export function skipValue(bytes: Uint8Array, from: number, depth: number): number {
  const first = bytes[from];
  if (first === QUOTE) return skipString(bytes, from);
  if (first === OPEN_BRACE) return skipMembers(bytes, skipOpener(bytes, from, depth), depth);
  if (first === OPEN_BRACKET) return skipItems(bytes, skipOpener(bytes, from, depth), depth);
  if (first === MINUS || IS_DIGIT[first as number] === 1) return skipNumber(bytes, from);
  return skipWord(bytes, from);
}

/** From a key, or the closing brace, past the end of the object. */
export function skipMembers(bytes: Uint8Array, from: number, depth: number): number {
  let at = from;
  while (bytes[at] !== CLOSE_BRACE) {
    at = skipValue(bytes, skipColon(bytes, skipString(bytes, at)), depth + 1);
    at = skipComma(bytes, at, CLOSE_BRACE);
  }
  return at + 1;
}

/** Of a value that has been checked: whether it is an object with members, or a list of objects. */
export function holdsObjects(bytes: Uint8Array, from: number): boolean {
  const first = bytes[from];
  if (first !== OPEN_BRACE && first !== OPEN_BRACKET) return false;
  const next = bytes[skipSpace(bytes, from + 1)];
  return next === (first === OPEN_BRACE ? QUOTE : OPEN_BRACE);
}

function skipItems(bytes: Uint8Array, from: number, depth: number): number {
  let at = from;
  while (bytes[at] !== CLOSE_BRACKET)
    at = skipComma(bytes, skipValue(bytes, at, depth + 1), CLOSE_BRACKET);
  return at + 1;
}

function skipRestOfString(bytes: Uint8Array, from: number): number {
  for (let at = from; ; at = skipPlain(bytes, at)) {
    const byte = bytes[at] as number;
    if (byte === QUOTE) return at + 1;
    if (byte < 0x20) throw new Halt(at, 'the rest of a string');
    at = byte === BACKSLASH ? skipEscape(bytes, at + 1) : at + 1;
  }
}

function skipEscape(bytes: Uint8Array, from: number): number {
  if (IS_ESCAPE[bytes[from] as number] === 1) return from + 1;
  if (bytes[from] !== SMALL_U) throw new Halt(from, 'an escape after "\\"');
  for (let at = from + 1; at < from + 5; at++) {
    if (IS_HEX[bytes[at] as number] !== 1) throw new Halt(at, 'a hex digit');
  }
  return from + 5;
}

function skipNumber(bytes: Uint8Array, from: number): number {
  let at = bytes[from] === MINUS ? from + 1 : from;
  at = bytes[at] === ZERO ? at + 1 : skipDigits(bytes, at);
  if (bytes[at] === POINT) at = skipDigits(bytes, at + 1);
  if (((bytes[at] as number) | 0x20) !== SMALL_E) return at;
  return skipDigits(bytes, bytes[at + 1] === PLUS || bytes[at + 1] === MINUS ? at + 2 : at + 1);
}

function skipDigits(bytes: Uint8Array, from: number): number {
  const at = skipAll(IS_DIGIT, bytes, from);
  if (at === from) throw new Halt(at, 'a digit');
  return at;
}

function skipWord(bytes: Uint8Array, from: number): number {
  const word = WORDS.find((each) => each.charCodeAt(0) === bytes[from]);
  if (word === undefined) throw new Halt(from, 'a value');
  for (let index = 1; index < word.length; index++) {
    if (bytes[from + index] !== word.charCodeAt(index)) throw new Halt(from + index, word);
  }
  return from + word.length;
}

function skipAll(isWanted: Uint8Array, bytes: Uint8Array, from: number): number {
  let at = from;
  while (isWanted[bytes[at] as number] === 1) at++;
  return at;
}

function table(pattern: RegExp): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte) =>
    Number(pattern.test(String.fromCharCode(byte))),
  );
}
