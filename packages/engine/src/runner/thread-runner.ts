import type { TraceSource } from '@jsd/core';
import { counted } from '@jsd/kit';
import { concurrently, runThread, WorkQueue } from '@jsd/kit/threads';
import { runHere } from './run-here.ts';
import type { RunContext, ShardJob, ShardRunner } from './shard-runner.ts';
import { deliver, type WorkerInput, type WorkerMessage } from './worker-messages.ts';

// Half of V8's default.
const NURSERY_MB = 24;

/** Runs shards on worker threads; or, when one thread is enough, on this one. */
export class ThreadRunner implements ShardRunner {
  #threads: number;
  readonly #entry: URL;
  readonly #source: TraceSource;

  /** `entry` is a script that calls `runWorker`. */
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
      queue: WorkQueue.of(shards.length).memory,
    };
    await concurrently(this.#threads, context.signal, (signal) =>
      runThread<WorkerMessage>({
        script: this.#entry,
        input,
        nurseryMb: NURSERY_MB,
        signal,
        onMessage: (message) => deliver(message, context),
      }),
    );
  }

  /** `run` has already waited for its threads. */
  async close(): Promise<void> {}
}
