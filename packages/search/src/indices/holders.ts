import { inRequests } from '../client/client.ts';
import { narrowed, type Search } from '../client/search.ts';

/** Where to search. */
export interface Scope {
  /** Names or patterns, as the settings give them. */
  readonly indices: readonly string[];
  /** The only indices to search behind those names, if they may lead to others too. */
  readonly holders?: readonly string[] | undefined;
}

/**
 * Leaves out the indices that hold nothing of what is sought. The names stay as they were, since
 * an alias may have a filter, and the account may have rights on the alias alone.
 */
export function scopeOf(names: readonly string[], holders: readonly string[]): Scope {
  const indices = names.filter((name) => holders.some((index) => covers(name, index)));
  const hasAlias = holders.some((index) => !indices.some((name) => covers(name, index)));
  if (hasAlias) return { indices: names, holders };
  const isPlain = indices.every((name) => holders.includes(name.replace(/\*$/, '')));
  return isPlain ? { indices } : { indices, holders };
}

/**
 * As `scopeOf`, for only some of the indices that hold what is sought. It names them if it can:
 * OpenSearch checks a sort against the mappings of even those that a filter leaves out.
 */
export function scopeOfSome(names: readonly string[], holders: readonly string[]): Scope {
  const hasAlias = holders.some((index) => !names.some((name) => covers(name, index)));
  const canName = !hasAlias && inRequests(holders).length === 1;
  return canName ? { indices: holders } : { indices: names, holders };
}

export function inScope(search: Omit<Search, 'indices'>, { indices, holders }: Scope): Search {
  if (holders === undefined) return { ...search, indices };
  return narrowed({ ...search, indices, skipsShards: true }, { terms: { _index: holders } });
}

function covers(name: string, index: string): boolean {
  return name.endsWith('*') ? index.startsWith(name.slice(0, -1)) : index === name;
}
