import type { Call } from '../call.ts';

/**
 * One thing that a run counts. Each shard has its own, and their data is merged, so the result must
 * be the same in any order and however the traces were shared out.
 */
export interface Counter<Heard, Data> {
  add(heard: Heard): void;
  merge(other: Data): void;
  /** Plain JSON, to cross between threads or machines. */
  toData(): Data;
}

/** A call as the counters hear it. It says where it comes from only in a run that keeps `detail`. */
export interface CountedCall extends Call {
  readonly operation?: string | undefined;
  readonly traceId?: string | undefined;
}
