import { createHash } from 'node:crypto';
import { type DayGraph, dayOf, type Link, type TimeWindow, type WriteReport } from '@jsd/core';
import { counted } from '@jsd/kit';
import type { Destination } from '../check.ts';
import { bulk } from '../client/bulk.ts';
import type { SearchClient } from '../client/client.ts';
import type { Hit } from '../client/search.ts';
import { prepareIndex, readDocuments, sumStored } from '../indices/links-index.ts';
import { namingForLinks, type SpanIndices } from '../indices/naming.ts';
import type { SearchLinkStore } from '../store.ts';
import type { ZipkinNaming } from './indices.ts';

const LONGEST_ID_BYTES = 512;
const LINKS_THAT_ZIPKIN_READS = 10_000;
const DOCUMENTS_PER_PAGE = 5000;

/** One document for each link, in an index for the day. */
export class ZipkinLinks implements SearchLinkStore {
  readonly hourly = false;

  readonly #client: SearchClient;
  readonly #namings: SpanIndices<ZipkinNaming>['namings'];

  constructor(client: SearchClient, { namings }: SpanIndices<ZipkinNaming>) {
    this.#client = client;
    this.#namings = namings;
  }

  async destination(window: TimeWindow, signal?: AbortSignal): Promise<Destination> {
    const naming = await namingForLinks(this.#client, this.#namings, window, signal);
    return { index: naming.links(dayOf(window.fromUs)) };
  }

  async read(window: TimeWindow, signal: AbortSignal): Promise<Link[]> {
    const { index } = await this.destination(window, signal);
    return sumStored((await this.#list(index, signal)).map(({ _source }) => _source));
  }

  async write({ window, graph }: DayGraph): Promise<WriteReport> {
    const { index } = await this.destination(window);
    const items = graph.links().map(({ parent, child, callCount, errorCount }) => {
      const id = idOf(parent, child);
      return { index, id, document: { id, parent, child, callCount, errorCount } };
    });
    const stored = await this.#list(index);
    if (stored.length === 0 && items.length > 0) await prepareIndex(this.#client, index);
    const ids = new Set(items.map(({ id }) => id));
    const stale = stored.filter(({ _id }) => !ids.has(_id));
    await bulk(this.#client, [
      ...items,
      ...stale.map(({ _id }) => ({ index, id: _id, remove: true as const })),
    ]);
    const tooMany = `Zipkin shows at most 10,000 links from Elasticsearch, and ${index} has ${counted(items.length, 'link')}.`;
    return {
      destination: index,
      warnings: items.length > LINKS_THAT_ZIPKIN_READS ? [tooMany] : [],
    };
  }

  #list(index: string, signal?: AbortSignal): Promise<readonly Hit[]> {
    const search = { indices: [index], query: { match_all: {} }, signal };
    return readDocuments(this.#client, search, DOCUMENTS_PER_PAGE);
  }
}

/** That of zipkin-dependencies, unless it would be too long or could be another link's. */
function idOf(parent: string, child: string): string {
  const id = `${parent}|${child}`;
  if (id.split('|').length === 2 && Buffer.byteLength(id) <= LONGEST_ID_BYTES) return id;
  return createHash('sha256')
    .update(JSON.stringify([parent, child]))
    .digest('hex');
}
