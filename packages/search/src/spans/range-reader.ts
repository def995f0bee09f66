import { MAX_SPANS_IN_TRACE, TraceCollector } from '@jsd/core';
import type { SearchClient } from '../client/client.ts';
import { isPageTooLarge } from '../client/errors.ts';
import { type Census, type Hit, totalOf } from '../client/page.ts';
import { narrowed, type Search, searchPage, shuffled, takeCensus } from '../client/search.ts';
import { cut, type Part } from './cut.ts';
import type { SpanFormat } from './format.ts';
import { after, type KeyRange } from './id-space.ts';
import { type PartPage, PartReader } from './part-reader.ts';
import type { Sample } from './sample.ts';
import type { Collected } from './snapshot.ts';

// A part fits in one page, which needs no cursor and can simply be asked for again. Each page is a
// query on every shard of the server, so it is as large as the server allows by default.
const LARGE_PAGE = 10_000;
const SMALL_PAGE = 5000;
// The size of a part comes from a sample, and is off by about a tenth.
const AIMED_FILL = 0.8;
const SAMPLES_PER_PART = 100;
const MOST_PARTS = SMALL_PAGE / SAMPLES_PER_PART;

export const SPANS_IN_PART = LARGE_PAGE * AIMED_FILL;

/** The clients whose server has refused a large page. */
const withSmallPages = new WeakSet<SearchClient>();

/** Reads the spans that one search matches, a range of whole traces at a time. */
export class RangeReader<S> {
  readonly #client: SearchClient;
  readonly #search: Search;
  readonly #format: SpanFormat<S>;
  readonly #sample: Sample | undefined;
  readonly #parts: PartReader<S>;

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

  async split(range: KeyRange, parts: number): Promise<Part[]> {
    const { ids, columns } = this.#format;
    if (parts < 2) return [{ ...range, share: 1 }];
    const isSortable = columns !== undefined && columns.scopes === undefined;
    const size = Math.min(parts, MOST_PARTS) * SAMPLES_PER_PART;
    const { hits } = await searchPage(
      this.#client,
      { ...shuffled(this.within(range)), fields: isSortable ? [] : [ids.field] },
      { size, sort: isSortable ? ['_score', ids.field] : ['_score'] },
    );
    const idOf = ({ sort, _source }: Hit) => sort?.[1] ?? Object(_source)[ids.field];
    const keys = hits.flatMap((hit) => ids.keyOf(String(idOf(hit))) ?? []);
    return cut(range, keys, parts);
  }

  async find(traceIds: readonly string[]): Promise<Collected<S>> {
    const search = narrowed(this.#search, this.#format.ids.withIds(traceIds));
    const found = await this.#readPage(search);
    return typeof found === 'number' ? this.#parts.scroll(search) : found;
  }

  /** Yields the range in parts that each hold whole traces. `estimate` only saves requests. */
  async *read(range: KeyRange, estimate: number): AsyncGenerator<Collected<S>> {
    let count = estimate;
    if (estimate <= this.#pageSize) {
      const found = await this.#readPage(this.within(range));
      if (typeof found !== 'number') return yield found;
      count = found;
    }
    const wanted = Math.ceil(count / (this.#pageSize * AIMED_FILL));
    const parts = await this.split(range, Math.min(wanted, MOST_PARTS));
    if (parts.length === 1) return yield await this.#readUncut(range);
    for (const { share, ...part } of parts) yield* this.read(part, count * share);
  }

  get #pageSize(): number {
    return withSmallPages.has(this.#client) ? SMALL_PAGE : LARGE_PAGE;
  }

  async #readPage(search: Search): Promise<PartPage<S>> {
    const size = this.#pageSize;
    try {
      return await this.#parts.page(search, size);
    } catch (error) {
      if (size === SMALL_PAGE || !isPageTooLarge(error)) throw error;
      withSmallPages.add(this.#client);
      return this.#readPage(search);
    }
  }

  /** One large trace, or documents with no usable id. */
  async #readUncut(range: KeyRange): Promise<Collected<S>> {
    const { from, to } = range;
    const isOneTrace = from !== undefined && to === after(from);
    const census = isOneTrace ? await this.count(range) : {};
    if (totalOf(census) <= MAX_SPANS_IN_TRACE) return this.#parts.scroll(this.within(range));
    const collector = new TraceCollector<S>();
    collector.skipOversized((from ?? '').padStart(32, '0'), totalOf(census));
    return { collector, census };
  }
}
