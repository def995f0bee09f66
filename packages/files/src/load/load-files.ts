import { InputError, LimitError, type Skipped } from '@jsd/core';
import { counted, type Log } from '@jsd/kit';
import { nameOf, whyUnreadable } from '../input/input.ts';
import type { InputFile } from '../input/list-files.ts';
import { cutIntoPieces, type Piece } from '../input/pieces.ts';
import { MAX_EXAMPLES, type Problem } from '../problem.ts';
import type { Segment } from '../table/layout.ts';
import { readOnThreads } from './read-on-threads.ts';
import type { PieceReport, ReadingContext } from './read-pieces.ts';

// A thread takes about as long to start as it takes to read this much.
const MIN_BYTES_PER_THREAD = 8 * 2 ** 20;
const MIN_PIECE_BYTES = 2 ** 20;
// Enough that no thread is left with much to do after the others have finished.
const PIECES_PER_THREAD = 32;

export interface LoadOptions extends ReadingContext {
  readonly peerTags: readonly string[];
  readonly threads: number;
  readonly log: Log;
}

export interface Loaded {
  readonly segments: readonly Segment[];
  readonly spans: number;
  readonly skipped: Skipped;
  readonly filesWithoutSpans: readonly string[];
}

/** Reads every file to its end, or throws for the first fault in the order of the files. */
export async function loadFiles(
  files: readonly InputFile[],
  options: LoadOptions,
): Promise<Loaded> {
  const bytes = files.reduce((sum, { size = MIN_BYTES_PER_THREAD }) => sum + size, 0);
  const threads = Math.min(options.threads, Math.ceil(bytes / MIN_BYTES_PER_THREAD));
  const pieceBytes = Math.max(MIN_PIECE_BYTES, Math.ceil(bytes / threads / PIECES_PER_THREAD));
  const pieces: Piece[] = [];
  for (const file of files) {
    const cut = await cutIntoPieces(file, threads > 1 ? pieceBytes : Infinity).catch((error) => {
      throw new InputError(`${file.path}: ${whyUnreadable(error)}`, { cause: error });
    });
    for (const piece of cut) pieces.push(piece);
  }
  const readers = Math.min(threads, pieces.length);
  options.log.debug(
    `Parsing ${counted(files.length, 'file')} in ${counted(pieces.length, 'piece')} on ${counted(readers, 'thread')}.`,
  );
  const reports = await readOnThreads(pieces, options.peerTags, readers, options);
  const inOrder = reports.flatMap((report) => report.pieces).sort((a, b) => a.index - b.index);
  return { segments: reports.map(({ segment }) => segment), ...sumUp(pieces, inOrder) };
}

function sumUp(
  pieces: readonly Piece[],
  reports: readonly PieceReport[],
): Omit<Loaded, 'segments'> {
  const withoutSpans = new Set(pieces.map(({ path }) => nameOf(path)));
  const examples: string[] = [];
  let spans = 0;
  let skipped = 0;
  let linesBefore = 0;
  for (const report of reports) {
    const { path, start } = pieces[report.index] as Piece;
    if (start === 0) linesBefore = 0;
    const describe = ({ text, position }: Problem) =>
      position === undefined
        ? `${nameOf(path)}: ${text}`
        : `${nameOf(path)}, line ${linesBefore + position.line}, column ${position.column}: ${text}`;
    const { refusal } = report;
    if (refusal) throw new (refusal.isLimit ? LimitError : InputError)(describe(refusal));
    const room = MAX_EXAMPLES - examples.length;
    examples.push(...report.skippedExamples.slice(0, room).map(describe));
    if (report.spans > 0) withoutSpans.delete(nameOf(path));
    spans += report.spans;
    skipped += report.skipped;
    linesBefore += report.lineBreaks;
  }
  return { spans, skipped: { count: skipped, examples }, filesWithoutSpans: [...withoutSpans] };
}
