import type { Call } from '../call.ts';
import type { Counter } from './counter.ts';
import { HourCounts } from './hour-counts.ts';
import { LatencySketch, type LatencySketchData } from './latency-sketch.ts';

export interface CallCountsOptions {
  /** Keep a sketch of each link's durations. */
  readonly latency?: boolean;
  /** Keep each link's calls by hour of the day. */
  readonly hourly?: boolean;
}

export interface CallCountsData {
  readonly calls: number;
  readonly errors: number;
  readonly callsByHour: number[] | undefined;
  readonly latency: LatencySketchData | undefined;
}

/**
 * All that is kept of a set of calls, whether they lie on a link or still wait for their target to
 * become a node. Whatever else a link should tell is one more counter here.
 */
export class CallCounts implements Counter<Call, CallCountsData> {
  calls = 0;
  errors = 0;
  readonly hours: HourCounts | undefined;
  readonly latency: LatencySketch | undefined;

  constructor({ hourly, latency }: CallCountsOptions) {
    this.hours = hourly ? new HourCounts() : undefined;
    this.latency = latency ? new LatencySketch() : undefined;
  }

  add(call: Call): void {
    this.calls++;
    if (call.error) this.errors++;
    this.hours?.add(call.atUs);
    if (call.durationUs !== undefined) this.latency?.add(call.durationUs);
  }

  merge(other: CallCountsData): void {
    this.calls += other.calls;
    this.errors += other.errors;
    this.hours?.merge(other.callsByHour ?? []);
    this.latency?.merge(other.latency ?? []);
  }

  toData(): CallCountsData {
    const { calls, errors } = this;
    return { calls, errors, callsByHour: this.hours?.toData(), latency: this.latency?.toData() };
  }
}
