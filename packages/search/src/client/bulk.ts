import { pathOf, type SearchClient } from './client.ts';
import { refusal, SearchError, type ServerFault } from './errors.ts';
import type { Server } from './transport.ts';

// Amazon's smaller instances refuse a request of more than 10 MiB.
const CHUNK_CHARACTERS = 3_000_000;
const CHUNK_ITEMS = 20_000;

/** Ids are required, so that an item can be sent again without making a second copy. */
export type BulkItem = { readonly index: string; readonly id: string } & (
  | {
      readonly document: unknown;
      /** Refuses to create `index`, which must be an alias. */
      readonly requireAlias?: boolean;
      /** The item is left out, and counted as outdated, if a higher version is stored. */
      readonly version?: number;
    }
  | { readonly remove: true }
);

interface BulkReply {
  readonly items?: readonly Record<string, { status: number; error?: ServerFault }>[];
}

interface Encoded {
  readonly index: string;
  readonly isVersioned: boolean;
  readonly lines: string;
}

/**
 * Writes every item, in order, or throws. A bulk request succeeds even if its items fail, so each
 * one's result is checked. When it returns, searches see the result.
 */
export async function bulk(
  client: SearchClient,
  items: Iterable<BulkItem>,
  signal?: AbortSignal,
): Promise<{ outdated: number }> {
  let outdated = 0;
  let chunk: Encoded[] = [];
  let characters = 0;
  const hasRequireAlias = knowsRequireAlias(client.server);
  for (const item of items) {
    if (!hasRequireAlias && 'document' in item && item.requireAlias) {
      await requireExisting(client, item.index, signal);
    }
    const lines = encode(item, hasRequireAlias);
    const isFull = chunk.length >= CHUNK_ITEMS || characters + lines.length > CHUNK_CHARACTERS;
    if (isFull && chunk.length > 0) {
      outdated += await sendChunk(client, chunk, signal);
      [chunk, characters] = [[], 0];
    }
    chunk.push({ index: item.index, isVersioned: 'version' in item, lines });
    characters += lines.length;
  }
  if (chunk.length > 0) outdated += await sendChunk(client, chunk, signal);
  return { outdated };
}

/** Creates the index unless it exists. */
export async function createIndex(
  client: SearchClient,
  index: string,
  mappings: unknown,
  signal?: AbortSignal,
): Promise<void> {
  const what = `Creating the index ${index}`;
  try {
    await client.send({ what, method: 'PUT', path: pathOf([index]), body: { mappings }, signal });
  } catch (error) {
    const exists = error instanceof SearchError && /already.exists/.test(error.message);
    if (!exists) throw error;
  }
}

function knowsRequireAlias({ product, version }: Server): boolean {
  return product !== 'Elasticsearch' || !/^7\.\d\./.test(version);
}

/** Fails as `require_alias` would if nothing has that name, and needs only the right to read. */
async function requireExisting(
  client: SearchClient,
  alias: string,
  signal: AbortSignal | undefined,
): Promise<void> {
  const path = pathOf([alias], '_count');
  await client.send({ what: `Writing to ${alias}`, method: 'GET', path, signal });
}

function encode(item: BulkItem, hasRequireAlias: boolean): string {
  const target = { _index: item.index, _id: item.id };
  if ('remove' in item) return `${JSON.stringify({ delete: target })}\n`;
  const { document, requireAlias, version } = item;
  const index = {
    ...target,
    ...(requireAlias && hasRequireAlias && { require_alias: true }),
    ...(version !== undefined && { version, version_type: 'external_gte' }),
  };
  return `${JSON.stringify({ index })}\n${JSON.stringify(document)}\n`;
}

/** Returns how many items were outdated. */
async function sendChunk(
  client: SearchClient,
  chunk: readonly Encoded[],
  signal: AbortSignal | undefined,
): Promise<number> {
  const what = `Writing to ${chunk[0]?.index}`;
  let pending = chunk;
  let outdated = 0;
  const sendPending = async () => {
    const { items = [] } = await client.sendOnce<BulkReply>({
      what,
      method: 'POST',
      path: '/_bulk',
      // Unlike the refresh endpoint, this needs no right beyond that to write. It reaches only the
      // shards that this chunk touches, so it cannot wait for the last one.
      query: { refresh: true },
      body: pending.map(({ lines }) => lines).join(''),
      signal,
    });
    if (items.length !== pending.length) {
      const message = `${what} failed: ${items.length} of ${pending.length} items were answered.`;
      throw new SearchError(message, { transient: true });
    }
    const failures = pending.flatMap((item, position) => {
      const [result] = Object.values(items[position] ?? {});
      if (result !== undefined && result.error === undefined) return [];
      if (result?.status === 409 && item.isVersioned) {
        outdated++;
        return [];
      }
      const { status = 500, error } = result ?? {};
      return [{ item, error: refusal(`Writing to ${item.index}`, status, error, client.config) }];
    });
    pending = failures.map(({ item }) => item);
    const worst = failures.find(({ error }) => !error.transient) ?? failures[0];
    if (worst !== undefined) throw worst.error;
  };
  try {
    await client.retry({ what, signal }, sendPending);
  } catch (error) {
    // A proxy may take far less than the server: nginx, by default, 1 MiB.
    const isTooLarge = error instanceof SearchError && error.status === 413;
    if (!isTooLarge || pending.length === 1) throw error;
    const half = Math.ceil(pending.length / 2);
    outdated += await sendChunk(client, pending.slice(0, half), signal);
    outdated += await sendChunk(client, pending.slice(half), signal);
  }
  return outdated;
}
