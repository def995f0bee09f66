import { pathOf, type SearchClient, type SearchRequest } from './client.ts';
import { isShardDown, SearchError } from './errors.ts';
import {
  type Census,
  censusIn,
  type Hit,
  type HitSink,
  type Page,
  type SearchReply,
  shortfall,
  wholePage,
} from './page.ts';
import { allOf, type Query } from './query.ts';

// Elasticsearch before 7.9 refuses more buckets.
const CENSUS = { census: { terms: { field: '_index', size: 10_000 } } };

/** The clients whose server is an OpenSearch too old to know `_primary_first`. */
const withoutPrimaryFirst = new WeakSet<SearchClient>();

export interface Search {
  /** Names or patterns; at least one, since none would mean all. */
  readonly indices: readonly string[];
  /** Whether it is an error if an index is closed, or if a plain name is missing or forbidden. */
  readonly isStrict?: boolean | undefined;
  readonly query: Query;
  /** The parts of each document to fetch; all of it if undefined, and not even its id if empty. */
  readonly fields?: readonly string[] | undefined;
  /** Whether the server should first find the shards that cannot match, and not query those. */
  readonly skipsShards?: boolean | undefined;
  readonly signal?: AbortSignal | undefined;
}

export interface Paging {
  readonly size: number;
  readonly sort?: readonly unknown[];
  /** Also counts what the search matches in each index, in the same snapshot. */
  readonly withCensus?: boolean;
  /** Narrows the hits and their total, but not the census. */
  readonly only?: Query;
}

/** The first `size` hits, or all if there are fewer. Anything less is retried, and then an error. */
export function searchPage(client: SearchClient, search: Search, paging: Paging): Promise<Page> {
  const request = { what: reading(search), signal: search.signal };
  return client.retry(request, () => searchOnce(client, search, paging));
}

/** As `searchPage`, but the hits go to a sink as they arrive, and each attempt has a new one. */
export function searchInto<T extends HitSink>(
  client: SearchClient,
  search: Search,
  paging: Paging,
  newSink: () => T,
): Promise<{ total: number; sink: T }> {
  return client.retry({ what: reading(search), signal: search.signal }, async () => {
    const sink = newSink();
    const { total, hits } = await searchOnce(client, search, paging, sink);
    for (const hit of hits) sink.add(hit);
    return { total, sink };
  });
}

/** The page lacks the hits that `sink` was given. */
export async function searchOnce(
  client: SearchClient,
  search: Search,
  { size, sort = ['_doc'], withCensus, only }: Paging,
  sink?: HitSink,
): Promise<Page> {
  let taken = 0;
  const take = (hit: Hit) => {
    taken++;
    sink?.add(hit);
  };
  const body = { size, sort, post_filter: only, aggs: withCensus ? CENSUS : undefined };
  const reply = await sendSearch(client, search, body, { take: sink && take });
  const page = wholePage(reading(search), reply);
  const [received, expected] = [taken + page.hits.length, Math.min(size, page.total)];
  if (received !== expected) throw shortfall(reading(search), received, expected);
  return page;
}

export async function takeCensus(client: SearchClient, search: Search): Promise<Census> {
  return (await searchPage(client, search, { size: 0, withCensus: true })).census;
}

/** A census of the shards that answer. It may be too low, so it can prove only that spans exist. */
export function takePartialCensus(client: SearchClient, search: Search): Promise<Census> {
  const parameters = { allow_partial_search_results: true };
  return client.retry({ what: reading(search), signal: search.signal }, async () => {
    try {
      return censusIn(await sendSearch(client, search, { size: 0, aggs: CENSUS }, { parameters }));
    } catch (error) {
      if (isShardDown(error)) return {};
      throw error;
    }
  });
}

export function narrowed(search: Search, ...queries: Query[]): Search {
  return { ...search, query: allOf(search.query, ...queries) };
}

/** Gives each hit a random score. */
export function shuffled(search: Search): Search {
  const random = { query: search.query, random_score: {}, boost_mode: 'replace' };
  return { ...search, query: { function_score: random } };
}

export function reading({ indices }: Pick<Search, 'indices'>): string {
  return `Reading ${indices.length > 4 ? `${indices[0]} to ${indices.at(-1)}` : indices.join(', ')}`;
}

/** One attempt, whose reply may be partial. */
export async function sendSearch(
  client: SearchClient,
  search: Search,
  body: object,
  options: { parameters?: SearchRequest['query']; take?: SearchRequest['take'] } = {},
): Promise<SearchReply> {
  const { indices, isStrict, query, fields, skipsShards, signal } = search;
  const stored = fields?.length === 0 ? { stored_fields: '_none_' } : { _source: fields ?? true };
  const { product, version } = client.server;
  // Replicas refresh at different moments, so counts can be compared only within one copy. Under
  // OpenSearch's segment replication a replica lags even after a refresh, so that is the primary.
  const asksPrimary = product !== 'Elasticsearch' && !withoutPrimaryFirst.has(client);
  try {
    return await client.sendOnce({
      what: reading(search),
      method: 'POST',
      path: pathOf(indices, '_search'),
      query: {
        expand_wildcards: 'all',
        ignore_unavailable: !isStrict,
        // Elasticsearch 7 leaves out frozen indices without a word. OpenSearch takes the parameter too.
        ...((version.startsWith('7') || product === 'unknown') && { ignore_throttled: false }),
        preference: asksPrimary ? '_primary_first' : 'jsd',
        ...(skipsShards && { pre_filter_shard_size: 1 }),
        ...options.parameters,
      },
      body: { query, ...stored, track_total_hits: true, ...body },
      signal,
      take: options.take,
    });
  } catch (error) {
    const isUnknown = error instanceof SearchError && /no Preference for/i.test(error.message);
    if (!asksPrimary || !isUnknown) throw error;
    withoutPrimaryFirst.add(client);
    return sendSearch(client, search, body, options);
  }
}
