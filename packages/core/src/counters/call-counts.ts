import type { CountedCall, Counter } from './counter.ts';
import { type ExamplesData, ExampleTraces } from './example-traces.ts';
import { HourCounts } from './hour-counts.ts';
import { LatencySketch, type LatencySketchData } from './latency-sketch.ts';
import { OperationCounts, type OperationData } from './operation-counts.ts';

export interface CallCountsOptions {
  /** Keep a sketch of each link's durations. */
  readonly latency?: boolean;
  /** Keep each link's calls by hour of the day. */
  readonly hourly?: boolean;
  /** Keep each link's operations and example traces. */
  readonly detail?: boolean | undefined;
}

export interface CallCountsData {
  readonly calls: number;
  readonly errors: number;
  readonly callsByHour: number[] | undefined;
  readonly latency: LatencySketchData | undefined;
  readonly operations?: readonly OperationData[] | undefined;
  readonly examples?: ExamplesData | undefined;
}

/**
 * All that is kept of a set of calls, whether they lie on a link or still wait for their target to
 * become a node. Whatever else a link should tell is one more counter here.
 */
export class CallCounts implements Counter<CountedCall, CallCountsData> {
  calls = 0;
  errors = 0;
  readonly hours: HourCounts | undefined;
  readonly latency: LatencySketch | undefined;
  readonly operations: OperationCounts | undefined;
  readonly examples: ExampleTraces | undefined;

  constructor({ hourly, latency = false, detail }: CallCountsOptions) {
    this.hours = hourly ? new HourCounts() : undefined;
    this.latency = latency ? new LatencySketch() : undefined;
    this.operations = detail ? new OperationCounts(latency) : undefined;
    this.examples = detail ? new ExampleTraces() : undefined;
  }

  add(call: CountedCall): void {
    this.calls++;
    if (call.error) this.errors++;
    this.hours?.add(call.atUs);
    if (call.durationUs !== undefined) this.latency?.add(call.durationUs);
    this.operations?.add(call);
    this.examples?.add(call);
  }

  merge(other: CallCountsData): void {
    this.calls += other.calls;
    this.errors += other.errors;
    this.hours?.merge(other.callsByHour ?? []);
    this.latency?.merge(other.latency ?? []);
    this.operations?.merge(other.operations ?? []);
    this.examples?.merge(other.examples ?? {});
  }

  toData(): CallCountsData {
    const { calls, errors } = this;
    return {
      calls,
      errors,
      callsByHour: this.hours?.toData(),
      latency: this.latency?.toData(),
      ...(this.operations && {
        operations: this.operations.toData(),
        examples: this.examples?.toData(),
      }),
    };
  }
}
