import { detectEncoding } from '@jsd/kit';
import {
  CLOSE_BRACE,
  CLOSE_BRACKET,
  isWhitespace,
  NEWLINE,
  OPEN_BRACE,
  OPEN_BRACKET,
} from '../json/characters.ts';
import { isGzip } from './input.ts';
import { type InputFile, readRange } from './list-files.ts';

const SEARCH_BYTES = [1 << 16, 1 << 20, 1 << 24];

/** Whole JSON documents, which one thread can read without knowing what comes before them. */
export interface Piece {
  readonly path: string;
  readonly start: number;
  /** Undefined for the end of the file. */
  readonly end: number | undefined;
}

/** Cuts a plain file of many documents about every `pieceBytes`. Any other file is one piece. */
export async function cutIntoPieces(
  { path, size = 0 }: InputFile,
  pieceBytes: number,
): Promise<Piece[]> {
  const starts = [0];
  if (size > pieceBytes && isPlain(await readRange(path, 0, 2))) {
    for (let from = pieceBytes; from < size; ) {
      const start = await findDocumentStart(path, from);
      if (start === undefined) break;
      starts.push(start);
      from = start + pieceBytes;
    }
  }
  return starts.map((start, index) => ({ path, start, end: starts[index + 1] }));
}

function isPlain(start: Buffer): boolean {
  return !isGzip(start) && detectEncoding(start) === 'utf-8';
}

async function findDocumentStart(path: string, from: number): Promise<number | undefined> {
  for (const length of SEARCH_BYTES) {
    const start = documentStartIn(await readRange(path, from, length));
    if (start !== undefined) return from + start;
  }
  return undefined;
}

// No string holds a raw line break, and within a document a comma would part two values. So where
// one line closes a value and the next opens one, a document starts, whatever came before.
function documentStartIn(bytes: Buffer): number | undefined {
  for (let at = bytes.indexOf(NEWLINE); at >= 0; at = bytes.indexOf(NEWLINE, at + 1)) {
    if (bytes[at + 1] !== OPEN_BRACE && bytes[at + 1] !== OPEN_BRACKET) continue;
    let before = at;
    while (isWhitespace(bytes[before])) before--;
    if (bytes[before] === CLOSE_BRACE || bytes[before] === CLOSE_BRACKET) return at + 1;
  }
  return undefined;
}
