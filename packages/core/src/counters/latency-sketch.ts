import type { Latency } from '../link.ts';
import type { Counter } from './counter.ts';

/** A quantile is within this fraction of the true one. */
export const LATENCY_RELATIVE_ERROR = 0.01;

const GROWTH = (1 + LATENCY_RELATIVE_ERROR) / (1 - LATENCY_RELATIVE_ERROR);
const LOG_GROWTH = Math.log(GROWTH);
const ZERO_BUCKET = -1;

export type LatencySketchData = readonly (readonly [bucket: number, count: number])[];

/**
 * Counts durations in buckets that grow geometrically, as DDSketch does. It holds only whole
 * counts, so merging is exact and the result does not depend on how the spans were sharded.
 */
export class LatencySketch implements Counter<number, LatencySketchData> {
  // A flood of distinct hosts has one call each, and should not take a Map each.
  #firstBucket = 0;
  #firstCount = 0;
  #otherCounts: Map<number, number> | undefined;

  get isEmpty(): boolean {
    return this.#firstCount === 0;
  }

  add(durationUs: number): void {
    // `| 0` makes the key a small integer, which a Map finds much faster than a float.
    const bucket = durationUs < 1 ? ZERO_BUCKET : Math.ceil(Math.log(durationUs) / LOG_GROWTH) | 0;
    this.#count(bucket, 1);
  }

  merge(other: LatencySketchData): void {
    for (const [bucket, count] of other) this.#count(bucket, count);
  }

  /** The nearest-rank quantiles, or undefined if the sketch is empty. */
  quantilesMs(): Latency | undefined {
    if (this.isEmpty) return undefined;
    const buckets = this.toData().toSorted(([a], [b]) => a - b);
    const total = buckets.reduce((sum, [, count]) => sum + count, 0);
    const ms = (fraction: number) => {
      let remaining = Math.ceil(fraction * total);
      const [bucket = ZERO_BUCKET] =
        buckets.find(([, count]) => {
          remaining -= count;
          return remaining <= 0;
        }) ?? [];
      const us = bucket === ZERO_BUCKET ? 0 : (2 * GROWTH ** bucket) / (GROWTH + 1);
      return Number((us / 1000).toPrecision(5));
    };
    return { p50: ms(0.5), p95: ms(0.95), p99: ms(0.99) };
  }

  toData(): LatencySketchData {
    if (this.isEmpty) return [];
    const first = [this.#firstBucket, this.#firstCount] as const;
    return this.#otherCounts === undefined ? [first] : [first, ...this.#otherCounts];
  }

  #count(bucket: number, count: number): void {
    if (this.isEmpty || bucket === this.#firstBucket) {
      this.#firstBucket = bucket;
      this.#firstCount += count;
    } else {
      this.#otherCounts ??= new Map();
      this.#otherCounts.set(bucket, (this.#otherCounts.get(bucket) ?? 0) + count);
    }
  }
}
