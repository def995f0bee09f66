import { messageOf } from '@jsd/core';
import type { SearchClient } from './client.ts';
import { isTransient, SearchError } from './errors.ts';
import { type HitSink, type SearchReply, shortfall, wholePage } from './page.ts';
import { reading, type Search, sendSearch } from './search.ts';

// Only our own parsing lies between two pages.
const SCROLL_KEEP_ALIVE = '1m';
const RELEASE_WITHIN_MS = 3000;
const RELEASE_ATTEMPTS = 3;

/**
 * Gives every hit to a sink, from one snapshot. A page of a scroll cannot be asked for twice, so a
 * retry starts from the top, with a new sink.
 */
export function scrollInto<T extends HitSink>(
  client: SearchClient,
  search: Search,
  size: number,
  newSink: () => T,
): Promise<T> {
  const { signal } = search;
  const what = reading(search);
  return client.retry({ what, signal }, async () => {
    const sink = newSink();
    let reply = await openScroll(client, search, size);
    let scrollId = reply._scroll_id;
    try {
      const { total } = wholePage(what, reply);
      for (let received = 0; ; ) {
        const { hits } = wholePage(what, reply);
        for (const hit of hits) sink.add(hit);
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

function asExpiry(cause: unknown): never {
  if (!(cause instanceof SearchError) || cause.status !== 404) throw cause;
  throw new SearchError(`${messageOf(cause)} The scroll expired.`, { transient: true, cause });
}

/** When told to stop, it waits a moment more: only the reply says which scroll to release. */
async function openScroll(
  client: SearchClient,
  search: Search,
  size: number,
): Promise<SearchReply> {
  const delayed = new AbortController();
  const abortSoon = () => setTimeout(() => delayed.abort(), RELEASE_WITHIN_MS).unref();
  search.signal?.addEventListener('abort', abortSoon);
  try {
    const opening = { ...search, signal: delayed.signal };
    return await sendSearch(
      client,
      opening,
      { size, sort: ['_doc'] },
      { parameters: { scroll: SCROLL_KEEP_ALIVE } },
    );
  } finally {
    search.signal?.removeEventListener('abort', abortSoon);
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
