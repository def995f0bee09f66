import { inRequests, type SearchClient } from '../client/client.ts';
import { isShardDown } from '../client/errors.ts';
import { EVERYTHING, type Query } from '../client/query.ts';
import { searchPage, takeCensus, takePartialCensus } from '../client/search.ts';
import { indicesIn, listNames, type State, stateOf } from './catalog.ts';
import { follows, rolledOverBefore } from './rollover.ts';

/** What is sought behind some names, by which to tell the indices that cannot hold it. */
export interface Sought {
  readonly names: readonly string[];
  /** Nothing that is sought was written before this time. */
  readonly sinceUs: number;
  /** Matches the documents from that time on. */
  readonly since: Query;
  /** Whether documents are written in about the order of their times, as spans are. */
  readonly comesInOrder: boolean;
  /** False if the name of `index` rules it out. */
  mayBeIn(index: string): boolean;
  readonly signal?: AbortSignal | undefined;
}

/**
 * The state of each index behind the names that may hold what is sought. Undefined if the account
 * or the server lets the indices be seen only together.
 */
export async function statesOfCandidates(
  client: SearchClient,
  { names, sinceUs, since, comesInOrder, mayBeIn, signal }: Sought,
): Promise<Map<string, State> | undefined> {
  const listing = await listNames(client, names, signal);
  if (listing === undefined) return undefined;
  const all = indicesIn(listing);
  const tooOld = new Set(await rolledOverBefore(client, names, all, sinceUs, signal));
  const states = new Map<string, State>();
  for (const index of all.toReversed()) {
    if (tooOld.has(index) || !mayBeIn(index)) continue;
    const state = await stateOf(client, [index], signal);
    if (state === 'forbidden') return undefined;
    if (state !== 'absent') states.set(index, state);
    // The newest index proves nothing: it may have got only a late span so far.
    if (!comesInOrder || state !== 'open' || !all.some((each) => follows(each, index))) continue;
    const search = { indices: [index], query: EVERYTHING, signal };
    const { total, census } = await searchPage(client, search, {
      size: 0,
      withCensus: true,
      only: since,
    });
    if (total > 0 || census[index] === undefined) continue;
    for (const each of all) if (follows(index, each)) tooOld.add(each);
  }
  return states;
}

/**
 * What to search in place of `names`, so that a shard with no live copy fails the search only if
 * its index may hold what is sought. Closed indices are left to the caller.
 */
export async function avoidingDownShards(
  client: SearchClient,
  { names, since, signal }: Sought,
  states: ReadonlyMap<string, State>,
): Promise<readonly string[]> {
  const search = { indices: names, query: since, signal };
  const down = [...states.keys()].filter((index) => states.get(index) === 'down').sort();
  const candidates = [...states.keys()].filter((index) => states.get(index) !== 'closed');
  // What an index is seen to hold outweighs what its age suggests.
  const holders = Object.keys(await takePartialCensus(client, search));
  const indices = [...new Set([...candidates, ...holders])].sort();
  const fits = inRequests(indices).length <= 1;
  try {
    if (indices.length === 0) return [];
    const byName = await takeCensus(client, fits ? { ...search, indices } : search);
    if ((await stateOf(client, names, signal, false)) !== 'down') return names;
    // An alias may filter its indices, and their own names would then give too much.
    const byAlias = await takePartialCensus(client, search);
    const isWhole = Object.entries(byName).every(([index, n]) => (byAlias[index] ?? 0) >= n);
    if (fits && isWhole) return indices;
    await takeCensus(client, search);
    return names;
  } catch (error) {
    if (isShardDown(error) && down.length > 0) {
      error.message += ` The shard belongs to ${down.join(' or ')}, which may hold part of the day.`;
    }
    throw error;
  }
}
