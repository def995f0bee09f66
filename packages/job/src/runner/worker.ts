import { parentPort, workerData } from 'node:worker_threads';
import { logTo } from '../log/log.ts';
import { logProcessWarnings } from '../log/warnings.ts';
import type { StoreEntry } from '../store-driver.ts';
import { type NumberedShard, runHere } from './run-here.ts';
import { openJobStore } from './shard-reader.ts';
import type { ShardJob } from './shard-runner.ts';
import { failureMessage, type WorkerInput, type WorkerMessage } from './worker-messages.ts';

export interface ShardChannel {
  next(): NumberedShard | undefined | Promise<NumberedShard | undefined>;
  send(message: WorkerMessage): void;
  readonly signal: AbortSignal;
}

/** Reads the shards that come over `channel`, and reports on it. Returns whether all went well. */
export async function serveShards(
  job: ShardJob,
  stores: readonly StoreEntry[],
  { next, send, signal }: ShardChannel,
): Promise<boolean> {
  const log = logTo((level, message, fields) => send({ type: 'log', level, message, fields }));
  logProcessWarnings(log);
  try {
    const store = await openJobStore(job, stores, log, signal);
    await runHere(store.source, job, next, {
      signal,
      onSpans: (count) => send({ type: 'spans', count }),
      onShardDone: (index, tally) => send({ type: 'shard', index, tally }),
    }).finally(() => store.close());
    return true;
  } catch (error) {
    send(failureMessage(error));
    return false;
  }
}

/** The whole life of a worker thread. The only message that it can get asks it to stop. */
export async function runWorker(stores: readonly StoreEntry[]): Promise<never> {
  const { job, shards, nextShard }: WorkerInput = workerData;
  const stop = new AbortController();
  parentPort?.once('message', () => stop.abort());
  await serveShards(job, stores, {
    signal: stop.signal,
    send: (message) => parentPort?.postMessage(message),
    next() {
      const index = Atomics.add(nextShard, 0, 1);
      return index < shards.length ? [index, shards[index]] : undefined;
    },
  });
  process.exit();
}
