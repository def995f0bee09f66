import { parentPort, workerData } from 'node:worker_threads';
import { readPieces } from './read-pieces.ts';

// It posts counts of spans as it goes, and then its report. The queue tells it when to stop early.
parentPort?.postMessage(
  await readPieces(workerData, {
    signal: new AbortController().signal,
    onSpans: (count) => parentPort?.postMessage(count),
  }),
);
