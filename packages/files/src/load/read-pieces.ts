import { WorkQueue } from '@jsd/kit/threads';
import type { Piece } from '../input/pieces.ts';
import { Intake, type PieceCounts, type Wanted } from '../table/intake.ts';
import type { Segment } from '../table/layout.ts';
import { type PieceEnd, PieceReader } from './piece-reader.ts';

/** The work that all threads share. */
export interface ReadingJob {
  readonly pieces: readonly Piece[];
  readonly wanted: Wanted;
  readonly queue: SharedArrayBuffer;
}

export interface PieceReport extends PieceCounts, PieceEnd {
  readonly index: number;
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
  const queue = new WorkQueue(job.queue);
  const intake = new Intake(job.wanted);
  const reader = new PieceReader(intake, context.signal);

  async function readPiece(index: number): Promise<PieceReport> {
    intake.startPiece(index);
    let told = 0;
    function onProgress(): boolean {
      context.signal.throwIfAborted();
      context.onSpans(intake.counts.spans - told);
      told = intake.counts.spans;
      return queue.isWanted(index);
    }
    const end = await reader.read(job.pieces[index] as Piece, onProgress);
    if (end.refusal !== undefined) queue.dropAfter(index);
    onProgress();
    return { index, ...intake.counts, ...end };
  }

  const pieces: PieceReport[] = [];
  for (let index = queue.take(); index !== undefined; index = queue.take()) {
    pieces.push(await readPiece(index));
  }
  return { segment: intake.table.segment, pieces };
}
