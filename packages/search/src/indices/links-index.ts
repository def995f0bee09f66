import { type Link, sumLinks } from '@jsd/core';
import { createIndex } from '../client/bulk.ts';
import type { SearchClient } from '../client/client.ts';
import { tolerate } from '../client/errors.ts';
import { type Hit, type Search, scrollInto, searchPage } from '../client/search.ts';

/** Every document that `search` matches. */
export async function readDocuments(
  client: SearchClient,
  search: Search,
  pageSize: number,
): Promise<readonly Hit[]> {
  const { total, hits } = await searchPage(client, search, pageSize);
  if (hits.length === total) return hits;
  return scrollInto<Hit[]>(client, search, pageSize, Array, (all, hit) => all.push(hit));
}

/** Adds up stored links. Others write here too, so what is not a link is passed over. */
export function sumStored(stored: readonly unknown[]): Link[] {
  const isLink = (value: unknown): value is Link => {
    const { parent, child, callCount } = Object(value);
    return typeof parent === 'string' && typeof child === 'string' && typeof callCount === 'number';
  };
  return sumLinks(stored.filter(isLink));
}

/**
 * Left to itself, the server would take a first service named `2026-12-21` for a date, and refuse
 * every other name. An account that may not create an index may still make one by writing to it.
 */
export async function prepareIndex(
  client: SearchClient,
  index: string,
  properties = {},
): Promise<void> {
  await createIndex(client, index, { date_detection: false, properties }).catch(tolerate(403));
}
