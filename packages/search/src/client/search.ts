import { messageOf } from '@jsd/core';
import { counted } from '@jsd/kit';
import { pathOf, type SearchClient, type SearchRequest } from './client.ts';
import { isTransient, partialAnswer, SearchError, type ServerFault } from './errors.ts';
import type { Query } from './query.ts';

// Only our own parsing lies between two pages.
const SCROLL_KEEP_ALIVE = '1m';
const RELEASE_WITHIN_MS = 3000;
const RELEASE_ATTEMPTS = 3;

export interface Search {
  /** Names or patterns. Those that do not exist hold nothing. */
  readonly indices: readonly string[];
  /** Whether a closed index is an error, rather than one that holds nothing. */
  readonly refuseClosed?: boolean | undefined;
  readonly query: Query;
  /** The parts of each document to fetch; all of it if undefined. */
  readonly fields?: readonly string[] | undefined;
  readonly signal?: AbortSignal | undefined;
}

export interface Hit {
  readonly _index: string;
  readonly _id: string;
  readonly _source?: unknown;
}

export interface Page {
  /** How many documents match, on this page or not. */
  readonly total: number;
  readonly hits: readonly Hit[];
  /** False if none of the indices exists. */
  readonly hasIndex: boolean;
}

interface SearchReply {
  readonly _scroll_id?: string;
  readonly timed_out?: boolean;
  readonly _shards?: {
    readonly total: number;
    readonly successful: number;
    readonly failed: number;
    readonly failures?: readonly { readonly reason?: ServerFault }[];
  };
  readonly _clusters?: { readonly total: number; readonly successful: number };
  readonly hits?: { readonly total?: { readonly value: number }; readonly hits?: readonly Hit[] };
}

/** The first `size` hits, or all if there are fewer. Anything less is retried, and then an error. */
export function searchPage(
  client: SearchClient,
  search: Search,
  size: number,
  order: '_doc' | '_score' = '_doc',
): Promise<Page> {
  const request = toRequest(client, search, { size, sort: [order] });
  return client.retry(request, async () => {
    const page = wholePage(request.what, await client.sendOnce(request));
    const expected = Math.min(size, page.total);
    if (page.hits.length !== expected) throw shortfall(request.what, page.hits.length, expected);
    return page;
  });
}

/**
 * Gives every hit to a sink, from one snapshot. A page of a scroll cannot be asked for twice, so a
 * retry starts from the top, with a new sink.
 */
export function scrollInto<T>(
  client: SearchClient,
  search: Search,
  size: number,
  newSink: () => T,
  add: (sink: T, hit: Hit) => void,
): Promise<T> {
  const opening = toRequest(client, search, { size, sort: ['_doc'] }, SCROLL_KEEP_ALIVE);
  const { what, signal } = opening;
  return client.retry(opening, async () => {
    const sink = newSink();
    let reply = await openScroll(client, opening);
    let scrollId = reply._scroll_id;
    try {
      const { total } = wholePage(what, reply);
      for (let received = 0; ; ) {
        const { hits } = wholePage(what, reply);
        for (const hit of hits) add(sink, hit);
        received += hits.length;
        if (received === total) return sink;
        if (hits.length === 0 || received > total) throw shortfall(what, received, total);
        const body = { scroll: SCROLL_KEEP_ALIVE, scroll_id: scrollId };
        reply = await client
          .sendOnce<SearchReply>({ what, method: 'POST', path: '/_search/scroll', body, signal })
          .catch(asExpiry);
        scrollId = reply._scroll_id ?? scrollId;
      }
    } finally {
      if (scrollId !== undefined) await releaseScroll(client, scrollId);
    }
  });
}

function toRequest(
  { server }: SearchClient,
  { indices, refuseClosed, query, fields, signal }: Search,
  paging: { size: number; sort: string[] },
  scroll?: string,
): SearchRequest {
  return {
    what: `Reading ${indices.join(', ')}`,
    method: 'POST',
    path: pathOf(indices, '_search'),
    query: {
      ...(refuseClosed ? { expand_wildcards: 'open,closed' } : { ignore_unavailable: true }),
      // Elasticsearch 7 leaves out frozen indices without a word. OpenSearch takes the parameter too.
      ...((server.version.startsWith('7') || server.product === 'unknown') && {
        ignore_throttled: false,
      }),
      // Replicas refresh at different moments; counts can be compared only within one copy.
      preference: 'jsd',
      ...(scroll && { scroll }),
    },
    body: { query, _source: fields ?? true, track_total_hits: true, ...paging },
    signal,
  };
}

/** `terminated_early` is no sign of loss: Elasticsearch 7 sets it on whole pages of a scroll. */
function wholePage(what: string, reply: SearchReply): Page {
  const { _shards: shards, _clusters: clusters, hits } = reply;
  const partial = (why: string, fault?: ServerFault) => partialAnswer(what, why, fault);
  if (shards === undefined || hits?.total === undefined) throw partial('it has no count');
  if (reply.timed_out) throw partial('the search timed out on the server');
  // A shard with no copy left is missing from `successful` without being among the `failed`.
  if (shards.failed > 0 || shards.successful < shards.total) {
    const failed = Math.max(shards.failed, shards.total - shards.successful);
    const fault = shards.failures?.[0]?.reason;
    throw partial(`${failed} of ${counted(shards.total, 'shard')} failed`, fault);
  }
  if (clusters && clusters.successful < clusters.total) throw partial('a cluster was skipped');
  return { total: hits.total.value, hits: hits.hits ?? [], hasIndex: shards.total > 0 };
}

function shortfall(what: string, received: number, expected: number): SearchError {
  const message = `${what} gave ${counted(received, 'document')} where the server counted ${expected}.`;
  return new SearchError(`${message} Check the cluster's health.`, { transient: true });
}

function asExpiry(cause: unknown): never {
  if (!(cause instanceof SearchError) || cause.status !== 404) throw cause;
  throw new SearchError(`${messageOf(cause)} The scroll expired.`, { transient: true, cause });
}

/** When told to stop, it waits a moment more: only the reply says which scroll to release. */
async function openScroll(client: SearchClient, request: SearchRequest): Promise<SearchReply> {
  const delayed = new AbortController();
  const abortSoon = () => setTimeout(() => delayed.abort(), RELEASE_WITHIN_MS).unref();
  request.signal?.addEventListener('abort', abortSoon);
  try {
    return await client.sendOnce({ ...request, signal: delayed.signal });
  } finally {
    request.signal?.removeEventListener('abort', abortSoon);
  }
}

/** Never throws: a scroll that cannot be released expires within the minute. */
async function releaseScroll(client: SearchClient, scrollId: string): Promise<void> {
  for (let attempt = 0; attempt < RELEASE_ATTEMPTS; attempt++) {
    const signal = AbortSignal.timeout(RELEASE_WITHIN_MS);
    try {
      const [what, body] = ['Releasing a scroll', { scroll_id: [scrollId] }];
      await client.sendOnce({ what, method: 'DELETE', path: '/_search/scroll', body, signal });
      return;
    } catch (error) {
      if (!signal.aborted && !isTransient(error)) return;
    }
  }
}
