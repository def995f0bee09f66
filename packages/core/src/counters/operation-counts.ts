import { compareText } from '../link.ts';
import type { CountedCall, Counter } from './counter.ts';
import { LatencySketch, type LatencySketchData } from './latency-sketch.ts';

export const MAX_OPERATIONS = 200;
export const OTHER_OPERATIONS = '(other)';

export interface OperationData<Sketch = LatencySketchData> {
  readonly name: string;
  calls: number;
  errors: number;
  readonly latency: Sketch;
}

/** Which names stay at the limit, in any order of arrival. A name with an id in it tends to be long. */
export function shortestFirst(a: string, b: string): number {
  return a.length - b.length || compareText(a, b);
}

/** Counts a link's calls by operation. Past the limit, the names that sort last become one. */
export class OperationCounts implements Counter<CountedCall, readonly OperationData[]> {
  readonly #byName = new Map<string, OperationData<LatencySketch>>();
  readonly #keepsLatency: boolean;
  /** Of the names that are kept, the one that sorts last. */
  #last = '';

  constructor(keepsLatency: boolean) {
    this.#keepsLatency = keepsLatency;
  }

  add({ operation = OTHER_OPERATIONS, error, durationUs }: CountedCall): void {
    const counts = this.#of(operation);
    counts.calls++;
    if (error) counts.errors++;
    if (this.#keepsLatency && durationUs !== undefined) counts.latency.add(durationUs);
  }

  merge(other: readonly OperationData[]): void {
    for (const { name, calls, errors, latency } of other) {
      const counts = this.#of(name);
      counts.calls += calls;
      counts.errors += errors;
      if (this.#keepsLatency) counts.latency.merge(latency);
    }
  }

  values(): Readonly<OperationData<LatencySketch>>[] {
    return [...this.#byName.values()];
  }

  toData(): OperationData[] {
    return this.values().map((counts) => ({ ...counts, latency: counts.latency.toData() }));
  }

  #of(name: string): OperationData<LatencySketch> {
    const known = this.#byName.get(name);
    if (known !== undefined) return known;
    if (name !== OTHER_OPERATIONS) {
      const named = this.#byName.size - Number(this.#byName.has(OTHER_OPERATIONS));
      if (named === MAX_OPERATIONS) {
        if (shortestFirst(name, this.#last) > 0) return this.#of(OTHER_OPERATIONS);
        this.#foldLast();
      }
      if (shortestFirst(name, this.#last) > 0) this.#last = name;
    }
    const counts = { name, calls: 0, errors: 0, latency: new LatencySketch() };
    this.#byName.set(name, counts);
    return counts;
  }

  #foldLast(): void {
    const last = this.#byName.get(this.#last) as OperationData<LatencySketch>;
    this.#byName.delete(last.name);
    this.merge([{ ...last, name: OTHER_OPERATIONS, latency: last.latency.toData() }]);
    this.#last = '';
    for (const name of this.#byName.keys()) {
      if (name !== OTHER_OPERATIONS && shortestFirst(name, this.#last) > 0) this.#last = name;
    }
  }
}
