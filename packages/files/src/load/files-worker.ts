import { parentPort, workerData } from 'node:worker_threads';
import { stopSignal } from '@jsd/kit/threads';
import { readPieces } from './read-pieces.ts';

// It posts counts of spans as it goes, and then its report.
const signal = stopSignal();
try {
  const onSpans = (count: number) => parentPort?.postMessage(count);
  parentPort?.postMessage(await readPieces(workerData, { signal, onSpans }));
} catch (error) {
  if (!signal.aborted) throw error;
}
