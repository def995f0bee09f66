import { InputError, MAX_SPANS_IN_TRACE, TraceCollector } from '@jsd/core';
import type { SearchClient } from '../client/client.ts';
import { not, type Query } from '../client/query.ts';
import { type Hit, type Search, scrollInto, searchPage } from '../client/search.ts';
import { cut, type Part } from './cut.ts';
import { after, type IdSpace, type KeyRange } from './id-space.ts';

// A part fits in one page, which needs no cursor and can simply be asked for again. Sizes come
// from a sample, so there is room above the aim; the server's own limit is 10,000.
const AIMED_SPANS = 2000;
const MOST_SPANS = 5000;
const SAMPLES_PER_PART = 8;
const MOST_PARTS = 500;

/** How to fetch and decode the spans of one schema. */
export interface SpanFormat<S> {
  readonly ids: IdSpace;
  readonly fields: readonly string[];
  /** The fewer fields that are enough for all documents but those that `unless` matches. */
  readonly lean?: { readonly fields: readonly string[]; readonly unless: Query } | undefined;
  /** Throws an `InputError` that says what is wrong. */
  decode(source: unknown): S;
  /** The same for all the spans of one trace. */
  traceOf(span: S): string;
}

/** Reads the spans that one search matches, a range of whole traces at a time. */
export class RangeReader<S> {
  readonly #client: SearchClient;
  readonly #search: Search;
  readonly #format: SpanFormat<S>;

  constructor(client: SearchClient, search: Search, format: SpanFormat<S>) {
    this.#client = client;
    this.#search = { ...search, fields: format.fields };
    this.#format = format;
  }

  async count(range: KeyRange): Promise<number> {
    return (await searchPage(this.#client, this.#within(range), 0)).total;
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
    const { hits } = await searchPage(this.#client, random, parts * SAMPLES_PER_PART, '_score');
    const keys = hits.flatMap(({ _source }) => ids.keyOf(String(Object(_source)[ids.field])) ?? []);
    return cut(range, keys, parts);
  }

  /** Yields the range in parts that each hold whole traces. `estimate` only saves requests. */
  async *read(range: KeyRange, estimate: number): AsyncGenerator<TraceCollector<S>> {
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

  async find(traceIds: readonly string[]): Promise<TraceCollector<S>> {
    const search = narrowed(this.#search, this.#format.ids.withIds(traceIds));
    const found = await this.#readPage(search);
    return typeof found === 'number' ? this.#scroll(search) : found;
  }

  /** The spans, or their number if they do not fit in a page. */
  async #readPage(search: Search): Promise<TraceCollector<S> | number> {
    const { lean } = this.#format;
    const searches = lean
      ? [
          { ...narrowed(search, not(lean.unless)), fields: lean.fields },
          narrowed(search, lean.unless),
        ]
      : [search];
    const collector = new TraceCollector<S>();
    let count = 0;
    for (const each of searches) {
      const { total, hits } = await searchPage(this.#client, each, MOST_SPANS - count);
      count += total;
      if (count > MOST_SPANS) return count;
      for (const hit of hits) this.#collect(collector, hit);
    }
    return collector;
  }

  /** One large trace, or documents with no usable id. */
  async #readUncut(range: KeyRange): Promise<TraceCollector<S>> {
    const { from, to } = range;
    const isOneTrace = from !== undefined && to === after(from);
    const count = isOneTrace ? await this.count(range) : 0;
    if (count <= MAX_SPANS_IN_TRACE) return this.#scroll(this.#within(range));
    const collector = new TraceCollector<S>();
    collector.skipOversized((from ?? '').padStart(32, '0'), count);
    return collector;
  }

  #scroll(search: Search): Promise<TraceCollector<S>> {
    const collect = (collector: TraceCollector<S>, hit: Hit) => this.#collect(collector, hit);
    return scrollInto(this.#client, search, AIMED_SPANS, () => new TraceCollector<S>(), collect);
  }

  #collect(collector: TraceCollector<S>, hit: Hit): void {
    try {
      const span = this.#format.decode(hit._source);
      collector.add(this.#format.traceOf(span), span);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      collector.skip(`document ${hit._id} in ${hit._index}: ${error.message}`);
    }
  }

  #within(range: KeyRange): Search {
    return narrowed(this.#search, this.#format.ids.inRange(range));
  }
}

function narrowed(search: Search, query: Query): Search {
  return { ...search, query: { bool: { filter: [search.query, query] } } };
}
