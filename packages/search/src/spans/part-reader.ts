import type { SearchClient } from '../client/client.ts';
import type { Hit, HitSink } from '../client/page.ts';
import { scrollInto } from '../client/scroll.ts';
import { narrowed, type Search, searchInto, searchPage } from '../client/search.ts';
import { inScope } from '../indices/holders.ts';
import { type Columns, type SpanFormat, scoredBy, tryDecode } from './format.ts';
import { Snapshot } from './snapshot.ts';

const SCROLL_PAGE = 2000;

/** The spans, or else how many there are at least, which is too many for one page. */
export type PartPage<S> = Snapshot<S> | number;

/**
 * Reads all that a search matches, as it was at one moment. That can take several searches: spans
 * are only ever added, so two that find as many have found the same. If they do not, or if few
 * spans can be had from columns, one search fetches the `_source` of all.
 */
export class PartReader<S> {
  readonly #client: SearchClient;
  readonly #format: SpanFormat<S>;

  constructor(client: SearchClient, format: SpanFormat<S>) {
    this.#client = client;
    this.#format = format;
  }

  async page(search: Search, size: number): Promise<PartPage<S>> {
    const { columns } = this.#format;
    const found = columns && (await this.#pageByIndex(search, size, columns));
    if (found !== undefined) return found;
    const { total, sink } = await this.#sources(search, size);
    return total > size ? total : sink;
  }

  scroll(search: Search): Promise<Snapshot<S>> {
    const all = { ...search, fields: this.#format.fields };
    return scrollInto(this.#client, all, SCROLL_PAGE, () => new Snapshot(this.#format));
  }

  /** The indices that have no columns are counted before the others are read, and fetched after. */
  async #pageByIndex(
    search: Search,
    size: number,
    columns: Columns,
  ): Promise<PartPage<S> | undefined> {
    if (columns.scopes === undefined) return this.#pageOfColumns(search, size, columns);
    const unfit = inScope(search, columns.scopes.unfit);
    const { total } = await searchPage(this.#client, unfit, { size: 0 });
    if (total > size) return total;
    const found = await this.#pageOfColumns(inScope(search, columns.scopes.fit), size, columns);
    if (typeof found === 'number') return found + total;
    if (found === undefined) return undefined;
    const rest = await this.#sources(unfit, total);
    if (rest.total !== total) return undefined;
    found.merge(rest.sink);
    return found;
  }

  /** The spans that their columns cannot tell are found again by their ids, with their `_source`. */
  async #pageOfColumns(
    search: Search,
    size: number,
    columns: Columns,
  ): Promise<PartPage<S> | undefined> {
    const paging = { size, sort: ['_doc', ...columns.sort] };
    const newSink = () => new Rows(this.#format, columns);
    const fetchRows = (wanted: Search) =>
      searchInto(this.#client, scoredBy(wanted, columns), paging, newSink);

    const { total, sink } = await fetchRows({ ...search, fields: [] });
    const { snapshot, untold } = sink;
    if (total > size) return total;
    if (untold.length === 0) return snapshot;
    if (untold.length > total / 2) return undefined;
    const byIds = columns.select(untold.map(({ sort = [] }) => sort));
    if (byIds === undefined) return undefined;

    const again = await fetchRows({ ...narrowed(search, ...byIds), fields: this.#format.fields });
    if (again.total > size || again.sink.untold.length !== untold.length) return undefined;
    for (const hit of again.sink.untold) snapshot.add(hit);
    return snapshot;
  }

  #sources(search: Search, size: number): Promise<{ total: number; sink: Snapshot<S> }> {
    const newSink = () => new Snapshot(this.#format);
    return searchInto(this.#client, { ...search, fields: this.#format.fields }, { size }, newSink);
  }
}

/** Keeps the spans that their columns tell, and the other hits as they are. */
class Rows<S> implements HitSink {
  readonly snapshot: Snapshot<S>;
  readonly untold: Hit[] = [];
  readonly #format: SpanFormat<S>;
  readonly #columns: Columns;

  constructor(format: SpanFormat<S>, columns: Columns) {
    this.snapshot = new Snapshot(format);
    this.#format = format;
    this.#columns = columns;
  }

  add(hit: Hit): void {
    const span = tryDecode(this.#format, this.#columns.documentOf(hit.sort ?? []));
    if (span === undefined) this.untold.push(hit);
    else this.snapshot.addSpan(hit._index, span);
  }
}
