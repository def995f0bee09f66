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
