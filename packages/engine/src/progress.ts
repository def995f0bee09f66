export interface Progress {
  readonly shardsDone: number;
  /** 0 until they are planned. */
  readonly shards: number;
  readonly spansRead: number;
}
