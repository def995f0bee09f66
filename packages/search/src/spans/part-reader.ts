import { InputError, TraceCollector } from '@jsd/core';
import type { SearchClient } from '../client/client.ts';
import type { Hit } from '../client/page.ts';
import { scrollInto } from '../client/scroll.ts';
import { narrowed, type Search, searchPage } from '../client/search.ts';
import { type Columns, type SpanFormat, scoredBy, tryDecode } from './format.ts';

const SCROLL_PAGE = 2000;

/** Whole traces from one snapshot, and how many of their documents came from each index. */
export interface Snapshot<S> {
  readonly collector: TraceCollector<S>;
  readonly census: Record<string, number>;
}

/** Reads all that a search matches, as it was at one moment. */
export class PartReader<S> {
  readonly #client: SearchClient;
  readonly #format: SpanFormat<S>;

  constructor(client: SearchClient, format: SpanFormat<S>) {
    this.#client = client;
    this.#format = format;
  }

  /** The spans, or their number if there are more than `size`. */
  async page(search: Search, size: number): Promise<Snapshot<S> | number> {
    const { columns } = this.#format;
    const found = columns && (await this.#pageOfColumns(search, size, columns));
    if (found !== undefined) return found;
    const { total, hits } = await searchPage(this.#client, this.#withSource(search), { size });
    if (total > size) return total;
    const snapshot = emptySnapshot<S>();
    for (const hit of hits) this.#collect(snapshot, hit);
    return snapshot;
  }

  scroll(search: Search): Promise<Snapshot<S>> {
    const collect = (snapshot: Snapshot<S>, hit: Hit) => this.#collect(snapshot, hit);
    const all = this.#withSource(search);
    return scrollInto(this.#client, all, SCROLL_PAGE, emptySnapshot<S>, collect);
  }

  /**
   * The spans that their columns cannot tell are fetched again by their ids. Spans are only ever
   * added, so if that finds just as many, the two searches are one snapshot. If not, or if there
   * are too many to be worth picking out, this gives undefined.
   */
  async #pageOfColumns(
    search: Search,
    size: number,
    columns: Columns,
  ): Promise<Snapshot<S> | number | undefined> {
    const bare = { ...scoredBy(search, columns), fields: [] };
    const paging = { size, sort: ['_doc', ...columns.sort] };
    const { total, hits } = await searchPage(this.#client, bare, paging);
    if (total > size) return total;
    const rows = hits.map(({ sort = [] }) => sort);
    const spans = rows.map((row) => tryDecode(this.#format, columns.documentOf(row)));
    const untold = columns.select(rows.filter((_, position) => spans[position] === undefined));
    if (untold === undefined) return undefined;

    const snapshot = emptySnapshot<S>();
    let left = total;
    for (const [position, { _index, sort = [] }] of hits.entries()) {
      const span = spans[position];
      if (span === undefined || untold.has(sort)) continue;
      count(snapshot, _index);
      snapshot.collector.add(this.#format.traceOf(span), span);
      left--;
    }
    if (left === 0) return snapshot;
    if (left > total / 2) return undefined;
    const again = this.#withSource(narrowed(search, ...untold.queries));
    const rest = await searchPage(this.#client, again, { size: left });
    if (rest.total !== left) return undefined;
    for (const hit of rest.hits) this.#collect(snapshot, hit);
    return snapshot;
  }

  #collect(snapshot: Snapshot<S>, hit: Hit): void {
    count(snapshot, hit._index);
    try {
      const span = this.#format.decode(hit._source);
      snapshot.collector.add(this.#format.traceOf(span), span);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      snapshot.collector.skip(`document ${hit._id} in ${hit._index}: ${error.message}`);
    }
  }

  #withSource(search: Search): Search {
    return { ...search, fields: this.#format.fields };
  }
}

function emptySnapshot<S>(): Snapshot<S> {
  return { collector: new TraceCollector<S>(), census: Object.create(null) };
}

function count({ census }: Snapshot<unknown>, index: string): void {
  census[index] = (census[index] ?? 0) + 1;
}
