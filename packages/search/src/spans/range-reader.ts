import { InputError, MAX_SPANS_IN_TRACE, TraceCollector } from '@jsd/core';
import type { SearchClient } from '../client/client.ts';
import { type Census, type Hit, totalOf } from '../client/page.ts';
import { allOf, not, type Query } from '../client/query.ts';
import { scrollInto } from '../client/scroll.ts';
import { type Search, searchPage, takeCensus } from '../client/search.ts';
import { cut, type Part } from './cut.ts';
import { after, type IdSpace, type KeyRange } from './id-space.ts';
import type { Sample } from './sample.ts';

// A part fits in one page, which needs no cursor and can simply be asked for again. Sizes come
// from a sample, so there is room above the aim; the server's own limit is 10,000.
const AIMED_SPANS = 2000;
const MOST_SPANS = 5000;
const SAMPLES_PER_PART = 8;
const MOST_PARTS = 500;

/** The fewer fields that are enough for all documents but those that `unless` matches. */
interface Lean {
  readonly fields: readonly string[];
  readonly unless: Query;
}

/** How to fetch and decode the spans of one schema. */
export interface SpanFormat<S> {
  readonly ids: IdSpace;
  readonly fields: readonly string[];
  readonly lean?: Lean | undefined;
  /** Throws an `InputError` that says what is wrong. */
  decode(source: unknown): S;
  /** The same for all the spans of one trace. */
  traceOf(span: S): string;
}

/** Whole traces from one snapshot, and how many of their documents came from each index. */
export interface Snapshot<S> {
  readonly collector: TraceCollector<S>;
  readonly census: Record<string, number>;
}

/** Reads the spans that one search matches, a range of whole traces at a time. */
export class RangeReader<S> {
  readonly #client: SearchClient;
  readonly #search: Search;
  readonly #format: SpanFormat<S>;
  readonly #sample: Sample | undefined;
  #hasMetWriter = false;

  constructor(client: SearchClient, search: Search, format: SpanFormat<S>, sample?: Sample) {
    this.#client = client;
    this.#search = { ...search, fields: format.fields };
    this.#format = format;
    this.#sample = sample;
  }

  count(range: KeyRange): Promise<Census> {
    return takeCensus(this.#client, this.#within(range));
  }

  async split(range: KeyRange, wanted: number): Promise<Part[]> {
    const { ids } = this.#format;
    const parts = Math.min(wanted, MOST_PARTS);
    if (parts < 2) return [{ ...range, share: 1 }];
    const search = this.#within(range);
    const query = {
      function_score: { query: search.query, random_score: {}, boost_mode: 'replace' },
    };
    const random = { ...search, query, fields: [ids.field] };
    const size = parts * SAMPLES_PER_PART;
    const { hits } = await searchPage(this.#client, random, { size, order: '_score' });
    const keys = hits.flatMap(({ _source }) => ids.keyOf(String(Object(_source)[ids.field])) ?? []);
    return cut(range, keys, parts);
  }

  /** Yields the range in parts that each hold whole traces. `estimate` only saves requests. */
  async *read(range: KeyRange, estimate: number): AsyncGenerator<Snapshot<S>> {
    let count = estimate;
    if (estimate <= MOST_SPANS) {
      const found = await this.#readPage(this.#within(range));
      if (typeof found !== 'number') return yield found;
      count = found;
    }
    const parts = await this.split(range, Math.ceil(count / AIMED_SPANS));
    if (parts.length === 1) return yield await this.#readUncut(range);
    for (const { share, ...part } of parts) yield* this.read(part, count * share);
  }

  async find(traceIds: readonly string[]): Promise<Snapshot<S>> {
    const search = narrowed(this.#search, this.#format.ids.withIds(traceIds));
    const found = await this.#readPage(search);
    return typeof found === 'number' ? this.#scroll(search) : found;
  }

  /** The spans, or their number if they do not fit in a page. */
  async #readPage(search: Search): Promise<Snapshot<S> | number> {
    const { lean } = this.#format;
    if (lean !== undefined && !this.#hasMetWriter) {
      const found = await this.#readInTwo(search, lean);
      if (found !== undefined) return found;
      this.#hasMetWriter = true;
    }
    const { total, hits } = await searchPage(this.#client, search, { size: MOST_SPANS });
    return total > MOST_SPANS ? total : this.#collectInto(emptySnapshot(), hits);
  }

  /**
   * The first search also counts what the second must find. Spans are only ever added, so if it
   * finds just that many, the two are one snapshot. If not, this gives undefined.
   */
  async #readInTwo(search: Search, lean: Lean): Promise<Snapshot<S> | number | undefined> {
    const paging = { size: MOST_SPANS, only: lean.unless, withCensus: true };
    const full = await searchPage(this.#client, search, paging);
    const count = totalOf(full.census);
    if (count > MOST_SPANS) return count;
    const snapshot = this.#collectInto(emptySnapshot(), full.hits);
    const size = count - full.total;
    if (size === 0) return snapshot;
    const others = { ...narrowed(search, not(lean.unless)), fields: lean.fields };
    const { total, hits } = await searchPage(this.#client, others, { size });
    return total === size ? this.#collectInto(snapshot, hits) : undefined;
  }

  /** One large trace, or documents with no usable id. */
  async #readUncut(range: KeyRange): Promise<Snapshot<S>> {
    const { from, to } = range;
    const isOneTrace = from !== undefined && to === after(from);
    const census = isOneTrace ? await this.count(range) : {};
    if (totalOf(census) <= MAX_SPANS_IN_TRACE) return this.#scroll(this.#within(range));
    const collector = new TraceCollector<S>();
    collector.skipOversized((from ?? '').padStart(32, '0'), totalOf(census));
    return { collector, census };
  }

  #scroll(search: Search): Promise<Snapshot<S>> {
    const collect = (snapshot: Snapshot<S>, hit: Hit) => this.#collect(snapshot, hit);
    return scrollInto(this.#client, search, AIMED_SPANS, emptySnapshot<S>, collect);
  }

  #collectInto(snapshot: Snapshot<S>, hits: readonly Hit[]): Snapshot<S> {
    for (const hit of hits) this.#collect(snapshot, hit);
    return snapshot;
  }

  #collect({ collector, census }: Snapshot<S>, hit: Hit): void {
    census[hit._index] = (census[hit._index] ?? 0) + 1;
    try {
      const span = this.#format.decode(hit._source);
      collector.add(this.#format.traceOf(span), span);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      collector.skip(`document ${hit._id} in ${hit._index}: ${error.message}`);
    }
  }

  #within(range: KeyRange): Search {
    return narrowed(this.#search, this.#format.ids.inRange(range, this.#sample?.pattern));
  }
}

function emptySnapshot<S>(): Snapshot<S> {
  return { collector: new TraceCollector<S>(), census: Object.create(null) };
}

function narrowed(search: Search, query: Query): Search {
  return { ...search, query: allOf(search.query, query) };
}
