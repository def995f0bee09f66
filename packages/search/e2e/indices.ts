import { type Search, waitFor } from '@jsd/testkit';

export type Placed = readonly [index: string, document: unknown];

export const ONE_SHARD = { number_of_shards: 1, number_of_replicas: 0 };

/** Writes documents with no help from jsd. They are not searchable until a refresh. */
export async function putDocuments(server: Search, documents: readonly Placed[]): Promise<void> {
  const lines = documents.map(
    ([index, document]) => `{"index":{"_index":"${index}"}}\n${JSON.stringify(document)}\n`,
  );
  const path = '/_bulk?filter_path=errors,items.*.error';
  const reply = await server.request<{ errors: boolean }>('POST', path, lines.join(''));
  if (reply.errors) throw new Error(`Loading failed: ${JSON.stringify(reply).slice(0, 500)}`);
}

/** Creates the indices that are missing, and returns once every document can be read. */
export async function loadDocuments(
  server: Search,
  documents: readonly Placed[],
  mappings: object,
): Promise<void> {
  const indices = [...new Set(documents.map(([index]) => index))];
  for (const index of indices) await ensureIndex(server, index, { mappings });
  await putDocuments(server, documents);
  await server.request('POST', `/${indices}/_refresh`);
}

export async function ensureIndex(server: Search, index: string, body: object = {}): Promise<void> {
  await server.request('PUT', `/${index}`, { settings: ONE_SHARD, ...body }).catch((error) => {
    if (!/already.exists/.test(error.message)) throw error;
  });
}

export async function listIndices(server: Search, pattern: string): Promise<string[]> {
  const path = `/_cat/indices/${pattern}?format=json&h=index&expand_wildcards=all`;
  const rows = await server.request<{ index: string }[]>('GET', path);
  return rows.map(({ index }) => index).sort();
}

// From 8, the server refuses to delete by a pattern.
export async function dropIndices(server: Search, pattern: string): Promise<void> {
  const indices = await listIndices(server, pattern);
  while (indices.length > 0) await server.request('DELETE', `/${indices.splice(0, 40)}`);
}

export async function sourcesIn<T>(server: Search, pattern: string, query?: object): Promise<T[]> {
  const path = `/${pattern}/_search?ignore_unavailable=true`;
  const { hits } = await server.request<{ hits: { hits: { _source: T }[] } }>('POST', path, {
    size: 10_000,
    query,
  });
  return hits.hits.map(({ _source }) => _source);
}

/** For writers that store in their own time. */
export async function waitForCount(server: Search, pattern: string, count: number): Promise<void> {
  await waitFor(`${count} documents in ${pattern}`, async () => {
    await server.request('POST', `/${pattern}/_refresh`);
    return (await server.request<{ count: number }>('GET', `/${pattern}/_count`)).count >= count;
  });
}

export async function openScrolls(server: Search, pattern: string): Promise<number> {
  type Stats = { _all: { total: { search: { scroll_current: number } } } };
  const stats = await server.request<Stats>('GET', `/${pattern}/_stats/search`);
  return stats._all.total.search.scroll_current;
}

/** A request in flight keeps its scroll a moment longer; one never released stays for a minute. */
export async function scrollsAreReleased(server: Search, pattern: string): Promise<boolean> {
  const isNoneOpen = async () => (await openScrolls(server, pattern)) === 0;
  return waitFor('the scrolls to be released', isNoneOpen, 20_000).catch(() => false);
}

/** How many times a shard of these indices has been asked to run a query. */
export async function shardQueries(server: Search, pattern: string): Promise<number> {
  type Stats = { _all: { total: { search: { query_total: number } } } };
  const stats = await server.request<Stats>('GET', `/${pattern}/_stats/search`);
  return stats._all.total.search.query_total;
}
