import { Worker } from 'node:worker_threads';
import { JsdError, messageOf } from '@jsd/core';
import type { Piece } from '../input/pieces.ts';
import { PieceQueue } from './piece-queue.ts';
import {
  type ReadingContext,
  type ReadingJob,
  readPieces,
  type ThreadReport,
} from './read-pieces.ts';

// A bundle must put the worker beside itself, under this name.
const WORKER = new URL('./files-worker.js', import.meta.url);
// Nothing that parsing makes outlives its span, so a larger nursery would only take memory.
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 6 };

/** Reads on this thread and `threads - 1` others. It settles only when all of them have ended. */
export async function readOnThreads(
  pieces: readonly Piece[],
  peerTags: readonly string[],
  threads: number,
  context: ReadingContext,
): Promise<ThreadReport[]> {
  const queue = PieceQueue.of(pieces.length);
  const job: ReadingJob = { pieces, peerTags, queue: queue.memory };
  const stopAll = () => queue.dropAfter(-1);
  context.signal.throwIfAborted();
  context.signal.addEventListener('abort', stopAll);
  // This thread starts first and so takes the first piece: standard input, which only it can read.
  const readers = [readPieces(job, context)];
  while (readers.length < threads) readers.push(readOnWorker(job, context));
  await Promise.all(readers.map((reader) => reader.catch(stopAll)));
  context.signal.removeEventListener('abort', stopAll);
  context.signal.throwIfAborted();
  return Promise.all(readers);
}

function readOnWorker(job: ReadingJob, context: ReadingContext): Promise<ThreadReport> {
  let report: ThreadReport | undefined;
  let failure: unknown;
  return new Promise((resolve, reject) => {
    new Worker(WORKER, { workerData: job, resourceLimits: RESOURCE_LIMITS })
      .on('message', (message: number | ThreadReport) => {
        if (typeof message === 'number') context.onSpans(message);
        else report = message;
      })
      .on('error', (error) => {
        failure = error;
      })
      .on('exit', (code) => {
        if (report !== undefined) return resolve(report);
        const reason = failure === undefined ? `exit code ${code}` : messageOf(failure);
        const message = `A thread that read files crashed (${reason}). Try SPARK_MASTER=local.`;
        reject(new JsdError(message, { cause: failure }));
      });
  });
}
