import { InputError, TraceCollector } from '@jsd/core';
import type { Census, Hit, HitSink } from '../client/page.ts';
import type { SpanFormat } from './format.ts';

/** Whole traces, and how many of their documents each index had. */
export interface Collected<S> {
  readonly collector: TraceCollector<S>;
  readonly census: Census;
}

/** Collects what the indices held at one moment. */
export class Snapshot<S> implements Collected<S>, HitSink {
  readonly collector = new TraceCollector<S>();
  readonly #format: SpanFormat<S>;
  readonly #tallies = new Map<string, Tally>();
  #last: Tally | undefined;

  constructor(format: SpanFormat<S>) {
    this.#format = format;
  }

  get census(): Census {
    return Object.fromEntries([...this.#tallies].map(([index, { count }]) => [index, count]));
  }

  /** Takes a hit that has its `_source`. */
  add({ _id, _index, _source }: Hit): void {
    try {
      this.addSpan(_index, this.#format.decode(_source));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#count(_index);
      this.collector.skip(`document ${_id} in ${_index}: ${error.message}`);
    }
  }

  addSpan(index: string, span: S): void {
    this.#count(index);
    this.collector.add(this.#format.traceOf(span), span);
  }

  merge(other: Snapshot<S>): void {
    const { traces, skipped } = other.collector.take();
    for (const span of traces.flat()) this.collector.add(this.#format.traceOf(span), span);
    this.collector.skipAll(skipped);
    for (const { index, count } of other.#tallies.values()) this.#count(index, count);
  }

  // Each hit has a new string for its index, and comparing it costs less than hashing it.
  #count(index: string, count = 1): void {
    if (this.#last?.index !== index) {
      this.#last = this.#tallies.get(index) ?? { index, count: 0 };
      this.#tallies.set(index, this.#last);
    }
    this.#last.count += count;
  }
}

interface Tally {
  readonly index: string;
  count: number;
}
