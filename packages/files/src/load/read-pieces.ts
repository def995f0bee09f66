import { TraceReader } from '../formats/trace-reader.ts';
import type { Piece } from '../input/pieces.ts';
import { newReadBuffer, readText } from '../input/read-text.ts';
import { JsonSplitter } from '../json/splitter.ts';
import { type Problem, Refusal } from '../problem.ts';
import type { Segment } from '../table/layout.ts';
import { TableWriter } from '../table/table-writer.ts';
import { PieceQueue } from './piece-queue.ts';

/** The work that all threads share. */
export interface ReadingJob {
  readonly pieces: readonly Piece[];
  readonly peerTags: readonly string[];
  readonly queue: SharedArrayBuffer;
}

export interface PieceReport {
  readonly index: number;
  readonly lineBreaks: number;
  /** Usable or not. */
  readonly spans: number;
  readonly skipped: number;
  readonly skippedExamples: readonly Problem[];
  readonly refusal: Problem | undefined;
}

export interface ThreadReport {
  readonly segment: Segment;
  readonly pieces: readonly PieceReport[];
}

export interface ReadingContext {
  readonly signal: AbortSignal;
  onSpans(count: number): void;
}

/** One thread's part: takes piece after piece, and writes their spans to a segment of its own. */
export async function readPieces(job: ReadingJob, context: ReadingContext): Promise<ThreadReport> {
  const queue = new PieceQueue(job.queue);
  const table = new TableWriter();
  const buffer = newReadBuffer();

  async function readPiece(index: number): Promise<PieceReport> {
    table.startPiece(index);
    const reader = new TraceReader(table, job.peerTags);
    const splitter = new JsonSplitter(reader);
    let refusal: Problem | undefined;
    let lineBreaks = 0;
    try {
      for await (const chunk of readText(job.pieces[index] as Piece, buffer, context.signal)) {
        if (!queue.isWanted(index)) break;
        const spansBefore = reader.spans;
        splitter.write(chunk);
        context.onSpans(reader.spans - spansBefore);
      }
      lineBreaks = splitter.end();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusal = error.problem;
      queue.dropAfter(index);
    }
    const { spans, skipped, skippedExamples } = reader;
    return { index, lineBreaks, spans, skipped, skippedExamples, refusal };
  }

  const pieces: PieceReport[] = [];
  for (let index = queue.take(); index !== undefined; index = queue.take()) {
    pieces.push(await readPiece(index));
  }
  return { segment: table.segment, pieces };
}
