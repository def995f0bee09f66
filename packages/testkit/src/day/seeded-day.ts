import {
  compareLinks,
  contains,
  DAY_US,
  type Link,
  type Rules,
  type TimeWindow,
  type UtcDay,
  windowOfDays,
} from '@jsd/core';
import { Random } from './random.ts';
import type { Schema, SeededSpan, SeededTrace } from './seeded-trace.ts';
import { playTrace } from './shop.ts';

const LONGEST_TRACE_US = 2_000_000;

export interface DayOptions {
  readonly day: UtcDay;
  /** Exactly this many, about ten to a trace. */
  readonly spans: number;
  readonly seed?: number;
  /** The size of the first trace, if it should be a large one. */
  readonly firstTraceSpans?: number | undefined;
  /** Whether one trace comes in across the first midnight, and one goes out across the last. */
  readonly midnight?: boolean;
  /** `64-bit` ids are padded with zeros, and `timed` ones start with their second, as X-Ray's do. */
  readonly ids?: 'random' | '64-bit' | 'timed';
  /** The share of requests to traced services that no span answers. None, unless it says. */
  readonly unanswered?: number;
}

export interface Question {
  readonly schema?: Schema;
  /** As `JSD_SPAN_LINKS`. */
  readonly spanLinks?: boolean;
  /** Under `architecture` the links have an `inferredCount`. */
  readonly rules?: Rules;
}

/** A day of a shop's traces, the same each time, which knows its graph without linking a span. */
export class SeededDay {
  readonly day: UtcDay;
  readonly window: TimeWindow;
  readonly spanCount: number;
  readonly #options: DayOptions;

  constructor(options: DayOptions) {
    this.day = options.day;
    this.window = windowOfDays(options.day);
    this.spanCount = options.spans;
    this.#options = options;
  }

  /** Holds one trace at a time, however large the day. */
  *traces(): Generator<SeededTrace> {
    const { seed = 1, midnight = true, firstTraceSpans, unanswered = 0 } = this.#options;
    const { fromUs, toUs } = this.window;
    const random = new Random(seed, fromUs / DAY_US);
    const edges = midnight ? [fromUs, fromUs - 1, toUs - 1] : [fromUs];
    let previous: SeededSpan | undefined;
    for (let index = 0, left = this.spanCount; left > 0; index++) {
      const startUs = edges[index] ?? fromUs + random.below(DAY_US - LONGEST_TRACE_US);
      const wanted = index < edges.length ? 10 : 1 + random.below(19);
      const plan = {
        traceId: this.#traceId(random, startUs),
        startUs,
        size: Math.min(left, (index === 0 && firstTraceSpans) || wanted),
        follows: index % 50 === 9 ? previous : undefined,
        unanswered,
      };
      const trace = playTrace(plan, random);
      previous = trace.spans[0];
      left -= plan.size;
      yield trace;
    }
  }

  *spans(): Generator<SeededSpan> {
    for (const trace of this.traces()) yield* trace.spans;
  }

  /** The spans of whole traces, at least `size` at a time until the last. */
  *batches(size: number): Generator<SeededSpan[]> {
    let batch: SeededSpan[] = [];
    for (const trace of this.traces()) {
      batch.push(...trace.spans);
      if (batch.length < size) continue;
      yield batch;
      batch = [];
    }
    if (batch.length > 0) yield batch;
  }

  /** The right answer for this day, in a store that holds no other seeded day beside it. */
  links(question: Question = {}): Link[] {
    return intendedLinks(this.traces(), this.window, question);
  }

  #traceId(random: Random, startUs: number): string {
    const high = random.id();
    const low = random.id();
    if (this.#options.ids === '64-bit') return low.padStart(32, '0');
    if (this.#options.ids !== 'timed') return high + low;
    return Math.floor(startUs / 1e6).toString(16) + high.slice(8) + low;
  }
}

/** The right answer for any window over any seeded traces. */
export function intendedLinks(
  traces: Iterable<SeededTrace>,
  window: TimeWindow,
  { schema = 'jaeger', spanLinks = false, rules = 'classic' }: Question = {},
): Link[] {
  const seer = schema === 'jaeger' && rules === 'architecture' ? rules : schema;
  const seesLinks = spanLinks && seer !== 'architecture';
  const links = new Map<string, Counted>();
  const traced = new Set<string>();
  for (const trace of traces) {
    for (const { service, startUs } of trace.spans)
      if (contains(window, startUs)) traced.add(service);
    for (const { parent, child, error, atUs, seenBy, isInferred, untracedChild } of trace.calls) {
      if (!contains(window, atUs)) continue;
      if (seenBy !== seer && !(seesLinks && seenBy === 'span-links')) continue;
      const key = `${parent} ${child}`;
      const link = links.get(key) ?? {
        parent,
        child,
        callCount: 0,
        errorCount: 0,
        inferredCount: 0,
      };
      link.callCount++;
      if (error) link.errorCount++;
      if (isInferred) link.inferredCount++;
      link.untracedChild ??= untracedChild;
      links.set(key, link);
      traced.add(parent);
    }
  }
  const named = [...links.values()].map(({ untracedChild, ...link }) =>
    untracedChild === undefined || traced.has(link.child)
      ? link
      : { ...link, child: untracedChild },
  );
  return (rules === 'architecture' ? named : withoutInferred(named)).sort(compareLinks);
}

interface Counted extends Pick<Link, 'parent' | 'child'> {
  callCount: number;
  errorCount: number;
  inferredCount: number;
  untracedChild?: string | undefined;
}

/** Links as Zipkin's tables hold them. */
export function withoutInferred(links: readonly Link[]): Link[] {
  return links.map(({ parent, child, callCount, errorCount }) => ({
    parent,
    child,
    callCount,
    errorCount,
  }));
}

/** Links as Jaeger's tables hold them. */
export function withoutErrors(
  links: readonly Omit<Link, 'errorCount'>[],
): Omit<Link, 'errorCount'>[] {
  return links.map(({ parent, child, callCount }) => ({ parent, child, callCount }));
}

/** The links that `--format json` printed, without their latencies. */
export function printedLinks(stdout: string): Link[] {
  return (JSON.parse(stdout).data as Link[]).map(({ latencyMs: _, ...link }) => link);
}
