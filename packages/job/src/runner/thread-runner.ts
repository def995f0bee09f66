import { Worker } from 'node:worker_threads';
import { JsdError, messageOf, type TraceSource } from '@jsd/core';
import { counted } from '../text.ts';
import { concurrently } from './concurrently.ts';
import { runHere } from './run-here.ts';
import type { RunContext, ShardJob, ShardRunner } from './shard-runner.ts';
import { deliver, type WorkerInput, type WorkerMessage } from './worker-messages.ts';

// Half of V8's default, which each thread would fill with garbage however little it needs.
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 24 };

/** Runs shards on worker threads; or, when one thread is enough, on this one. */
export class ThreadRunner implements ShardRunner {
  #threads: number;
  readonly #entry: URL;
  readonly #source: TraceSource;

  /** `entry` is the bin itself, which `main` turns into a worker, so a bundle needs no second file. */
  constructor(threads: number, entry: URL, source: TraceSource) {
    this.#threads = threads;
    this.#entry = entry;
    this.#source = source;
  }

  get description(): string {
    return counted(this.#threads, 'thread');
  }

  async countReaders(): Promise<number> {
    return this.#threads;
  }

  async run(job: ShardJob, shards: readonly unknown[], context: RunContext): Promise<void> {
    this.#threads = Math.max(1, Math.min(this.#threads, shards.length));
    if (this.#threads === 1) {
      const queue = shards.entries();
      return runHere(this.#source, job, () => queue.next().value, context);
    }
    const input: WorkerInput = {
      job: { ...job, spansPerSecond: job.spansPerSecond && job.spansPerSecond / this.#threads },
      shards,
      nextShard: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
    };
    await concurrently(this.#threads, context.signal, (signal) =>
      this.#runWorker(input, { ...context, signal }),
    );
  }

  /** `run` has already waited for its threads. */
  async close(): Promise<void> {}

  #runWorker(input: WorkerInput, context: RunContext): Promise<void> {
    const worker = new Worker(this.#entry, { workerData: input, resourceLimits: RESOURCE_LIMITS });
    let failure: unknown;
    // Asked to stop rather than terminated, so that it releases its cursors.
    const stop = (reason: unknown) => {
      failure ??= reason;
      worker.postMessage('stop');
    };
    context.signal.addEventListener('abort', () => stop(context.signal.reason));
    worker.on('error', (error) => stop(crashed(messageOf(error), error)));
    worker.on('message', (message: WorkerMessage) => {
      try {
        deliver(message, context);
      } catch (error) {
        stop(error);
      }
    });
    return new Promise((resolve, reject) => {
      worker.on('exit', (code) => {
        if (code !== 0) failure ??= crashed(`exit code ${code}`);
        if (failure === undefined) resolve();
        else reject(failure);
      });
    });
  }
}

function crashed(reason: string, cause?: unknown): JsdError {
  return new JsdError(
    `A worker thread crashed (${reason}). If memory ran out, use fewer threads in SPARK_MASTER.`,
    { cause },
  );
}
