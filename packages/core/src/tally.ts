import type { LinkListener, LinkOptions } from './call.ts';
import { Coverage, type CoverageData } from './coverage.ts';
import { Graph, type GraphData, type GraphOptions } from './graph.ts';
import { linkAcrossTraces, linkTrace, type SpanLink } from './jaeger/linker.ts';
import type { Span } from './jaeger/span.ts';
import type { Skipped, TraceBatch } from './ports.ts';
import { contains, DAY_US, startOfDayUs, type TimeWindow, type UtcDay } from './time.ts';
import { MAX_SKIPPED_EXAMPLES } from './trace-collector.ts';
import { linkZipkinTrace } from './zipkin/linker.ts';
import type { ZipkinSpan } from './zipkin/span.ts';
import { zipkinTraceTimeUs } from './zipkin/trace-time.ts';

export interface TallyOptions extends LinkOptions, GraphOptions {
  /** Calls outside it are not counted. */
  readonly window: TimeWindow;
  /** A graph for each day, rather than one for the window. */
  readonly byDay: boolean;
}

export interface Counts {
  /** Every span that the store gave, in the window or not, usable or not. */
  spansRead: number;
  skipped: number;
  /** Zipkin traces that have no timestamp at all, and so no day. */
  untimedTraces: number;
  // The rest count only within the window.
  spans: number;
  traces: number;
  foundParents: number;
  missingParents: number;
  spanLinks: number;
}

/** A tally as plain JSON, to cross between threads or machines. */
export interface TallyData {
  readonly counts: Readonly<Counts>;
  readonly skippedExamples: readonly string[];
  readonly seen: TimeWindow | undefined;
  readonly periods: readonly (readonly [key: number, spans: number, graph: GraphData])[];
  readonly doubts?: readonly string[];
  readonly coverage?: CoverageData;
}

export interface Period {
  spans: number;
  readonly graph: Graph;
}

/** Links traces and keeps only counters. The tallies of shards add up to the tally of the whole. */
export class Tally {
  readonly counts: Counts = {
    spansRead: 0,
    skipped: 0,
    untimedTraces: 0,
    spans: 0,
    traces: 0,
    foundParents: 0,
    missingParents: 0,
    spanLinks: 0,
  };
  readonly skippedExamples: string[] = [];
  /** Why the store may have missed spans: see `Plan.doubts`. */
  readonly doubts = new Set<string>();
  /** When the spans of the window started. Kept only `byDay`. */
  readonly coverage = new Coverage();

  readonly #options: TallyOptions;
  readonly #periods = new Map<number, Period>();
  readonly #jaegerListener = this.#listener<Span>((span) => this.#inWindow(span.startUs));
  readonly #zipkinListener = this.#listener<ZipkinSpan>(() => true);
  #last: { readonly key: number; readonly period: Period } | undefined;
  #earliestUs = Infinity;
  #latestUs = -Infinity;

  constructor(options: TallyOptions) {
    this.#options = options;
  }

  /** From the first to the last span read, in the window or not. */
  get seen(): TimeWindow | undefined {
    if (this.#earliestUs > this.#latestUs) return undefined;
    return { fromUs: this.#earliestUs, toUs: this.#latestUs + 1 };
  }

  /** Returns the batch's references to other traces, for `addSpanLinks`. */
  add(batch: TraceBatch): SpanLink[] {
    this.counts.spansRead += batch.skipped.count;
    this.counts.skipped += batch.skipped.count;
    this.#addExamples(batch.skipped.examples);
    if (batch.doubt !== undefined) this.doubts.add(batch.doubt);
    if (batch.schema === 'jaeger') return batch.traces.flatMap((trace) => this.#addJaeger(trace));
    for (const trace of batch.traces) this.#addZipkin(trace);
    return [];
  }

  addSpanLinks(spanLinks: readonly SpanLink[], parentTraces: readonly (readonly Span[])[]): void {
    linkAcrossTraces(spanLinks, parentTraces, this.#jaegerListener, this.#options);
  }

  merge(other: TallyData): void {
    for (const name of Object.keys(this.counts) as (keyof Counts)[]) {
      this.counts[name] += other.counts[name];
    }
    this.#addExamples(other.skippedExamples);
    for (const doubt of other.doubts ?? []) this.doubts.add(doubt);
    this.coverage.merge(other.coverage ?? []);
    if (other.seen)
      for (const timeUs of [other.seen.fromUs, other.seen.toUs - 1]) this.#see(timeUs);
    for (const [key, spans, graph] of other.periods) {
      const period = this.#period(key);
      period.spans += spans;
      period.graph.merge(graph);
    }
  }

  /** One day of a tally that is kept by day. */
  day(day: UtcDay): Readonly<Period> {
    return this.#periodAt(startOfDayUs(day));
  }

  /** The graph of the whole window. */
  whole(): Graph {
    const whole = new Graph(this.#options);
    for (const { graph } of this.#periods.values()) whole.merge(graph.toData());
    return whole;
  }

  toData(): TallyData {
    return {
      counts: this.counts,
      skippedExamples: this.skippedExamples,
      seen: this.seen,
      doubts: [...this.doubts],
      coverage: this.coverage.toData(),
      periods: [...this.#periods].map(([key, { spans, graph }]) => [key, spans, graph.toData()]),
    };
  }

  #addJaeger(trace: readonly Span[]): SpanLink[] {
    const spansBefore = this.counts.spans;
    for (const span of trace) this.#addSpans(span.startUs, 1);
    if (this.counts.spans === spansBefore) return [];
    this.counts.traces++;
    const spanLinks = linkTrace(trace, this.#jaegerListener, this.#options).filter(({ span }) =>
      this.#inWindow(span.startUs),
    );
    this.counts.spanLinks += spanLinks.length;
    return spanLinks;
  }

  #addZipkin(trace: readonly ZipkinSpan[]): void {
    const timeUs = zipkinTraceTimeUs(trace) ?? 0;
    this.#addSpans(timeUs, trace.length);
    if (this.#inWindow(timeUs)) {
      this.counts.traces++;
      linkZipkinTrace(trace, this.#zipkinListener, this.#options);
    } else if (timeUs === 0) {
      this.counts.untimedTraces++;
    }
  }

  #addSpans(timeUs: number, count: number): void {
    this.counts.spansRead += count;
    if (timeUs > 0) this.#see(timeUs);
    if (!this.#inWindow(timeUs)) return;
    this.counts.spans += count;
    this.#periodAt(timeUs).spans += count;
    if (this.#options.byDay) this.coverage.add(timeUs);
  }

  #listener<S>(counts: (span: S) => boolean): LinkListener<S> {
    return {
      placed: (span, parent) => {
        if (parent !== undefined && counts(span)) this.counts.foundParents++;
      },
      call: (span, call) => {
        if (counts(span)) this.#periodAt(call.atUs).graph.add(call);
      },
      noCall: () => {},
      missingParent: (span) => {
        if (counts(span)) this.counts.missingParents++;
      },
    };
  }

  #addExamples(examples: Skipped['examples']): void {
    const room = MAX_SKIPPED_EXAMPLES - this.skippedExamples.length;
    this.skippedExamples.push(...examples.slice(0, room));
  }

  #see(timeUs: number): void {
    if (timeUs < this.#earliestUs) this.#earliestUs = timeUs;
    if (timeUs > this.#latestUs) this.#latestUs = timeUs;
  }

  #inWindow(timeUs: number): boolean {
    return contains(this.#options.window, timeUs);
  }

  #periodAt(timeUs: number): Period {
    return this.#period(this.#options.byDay ? Math.floor(timeUs / DAY_US) : 0);
  }

  #period(key: number): Period {
    if (key === this.#last?.key) return this.#last.period;
    let period = this.#periods.get(key);
    if (period === undefined) {
      period = { spans: 0, graph: new Graph(this.#options) };
      this.#periods.set(key, period);
    }
    this.#last = { key, period };
    return period;
  }
}
