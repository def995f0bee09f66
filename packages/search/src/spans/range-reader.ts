import { MAX_SPANS_IN_TRACE, TraceCollector } from '@jsd/core';
import type { SearchClient } from '../client/client.ts';
import { isPageTooLarge } from '../client/errors.ts';
import { type Census, type Hit, totalOf } from '../client/page.ts';
import { narrowed, type Search, searchPage, shuffled, takeCensus } from '../client/search.ts';
import { cut, type Part } from './cut.ts';
import type { SpanFormat } from './format.ts';
import { after, type KeyRange } from './id-space.ts';
import { PartReader, type Snapshot } from './part-reader.ts';
import type { Sample } from './sample.ts';

// A part fits in one page, which needs no cursor and can simply be asked for again.
const SMALL_PAGE = 5000;
// Each request is a query on every shard of the server. Half as many cost a thread 30 MiB more.
const LARGE_PAGE = 10_000;
// The size of a part comes from a sample, and is off by a fifth on average.
const AIMED_FILL = 0.6;
const SAMPLES_PER_PART = 24;
const MOST_PARTS = 200;

/** Reads the spans that one search matches, a range of whole traces at a time. */
export class RangeReader<S> {
  readonly #client: SearchClient;
  readonly #search: Search;
  readonly #format: SpanFormat<S>;
  readonly #sample: Sample | undefined;
  readonly #parts: PartReader<S>;
  #pageSize = SMALL_PAGE;

  constructor(client: SearchClient, search: Search, format: SpanFormat<S>, sample?: Sample) {
    this.#client = client;
    this.#search = search;
    this.#format = format;
    this.#sample = sample;
    this.#parts = new PartReader(client, format);
  }

  within(range: KeyRange): Search {
    return narrowed(this.#search, this.#format.ids.inRange(range, this.#sample?.pattern));
  }

  count(range: KeyRange): Promise<Census> {
    return takeCensus(this.#client, this.within(range));
  }

  async split(range: KeyRange, wanted: number): Promise<Part[]> {
    const { ids, columns } = this.#format;
    const parts = Math.min(wanted, MOST_PARTS);
    if (parts < 2) return [{ ...range, share: 1 }];
    const { hits } = await searchPage(
      this.#client,
      { ...shuffled(this.within(range)), fields: columns ? [] : [ids.field] },
      { size: parts * SAMPLES_PER_PART, sort: columns ? ['_score', ids.field] : ['_score'] },
    );
    const idOf = ({ sort, _source }: Hit) => sort?.[1] ?? Object(_source)[ids.field];
    const keys = hits.flatMap((hit) => ids.keyOf(String(idOf(hit))) ?? []);
    return cut(range, keys, parts);
  }

  /** Yields the range in parts that each hold whole traces. `estimate` only saves requests. */
  read(range: KeyRange, estimate: number, isOfLargeDay: boolean): AsyncGenerator<Snapshot<S>> {
    this.#pageSize = isOfLargeDay ? LARGE_PAGE : SMALL_PAGE;
    return this.#read(range, estimate);
  }

  async find(traceIds: readonly string[]): Promise<Snapshot<S>> {
    const search = narrowed(this.#search, this.#format.ids.withIds(traceIds));
    const found = await this.#readPage(search);
    return typeof found === 'number' ? this.#parts.scroll(search) : found;
  }

  async *#read(range: KeyRange, estimate: number): AsyncGenerator<Snapshot<S>> {
    let count = estimate;
    if (estimate <= this.#pageSize) {
      const found = await this.#readPage(this.within(range));
      if (typeof found !== 'number') return yield found;
      count = found;
    }
    const parts = await this.split(range, Math.ceil(count / (this.#pageSize * AIMED_FILL)));
    if (parts.length === 1) return yield await this.#readUncut(range);
    for (const { share, ...part } of parts) yield* this.#read(part, count * share);
  }

  async #readPage(search: Search): Promise<Snapshot<S> | number> {
    try {
      return await this.#parts.page(search, this.#pageSize);
    } catch (error) {
      if (this.#pageSize === SMALL_PAGE || !isPageTooLarge(error)) throw error;
      this.#pageSize = SMALL_PAGE;
      return this.#readPage(search);
    }
  }

  /** One large trace, or documents with no usable id. */
  async #readUncut(range: KeyRange): Promise<Snapshot<S>> {
    const { from, to } = range;
    const isOneTrace = from !== undefined && to === after(from);
    const census = isOneTrace ? await this.count(range) : {};
    if (totalOf(census) <= MAX_SPANS_IN_TRACE) return this.#parts.scroll(this.within(range));
    const collector = new TraceCollector<S>();
    collector.skipOversized((from ?? '').padStart(32, '0'), totalOf(census));
    return { collector, census };
  }
}
