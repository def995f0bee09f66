import { StoreError, type TimeWindow } from '@jsd/core';
import type { SearchClient } from '../client/client.ts';
import { EVERYTHING } from '../client/query.ts';
import { searchPage } from '../client/search.ts';
import { stateOf } from './catalog.ts';
import {
  byCluster,
  type Naming,
  overlaps,
  periodOf,
  type SpanIndices,
  spanNames,
} from './naming.ts';
import { avoidingDownShards, statesOfCandidates } from './readable.ts';

const END_OF_TIME_US = Number.MAX_SAFE_INTEGER;

export interface Survey {
  /** What to search, with closed and missing indices allowed. It may be empty. */
  readonly indices: readonly string[];
  readonly doubts: readonly string[];
}

/**
 * Finds what to search for the spans of `window` and their relatives in `around`. It throws if an
 * index that may hold spans of the window cannot be read.
 */
export async function survey(
  client: SearchClient,
  scheme: SpanIndices,
  naming: Naming,
  { window, around }: { readonly window: TimeWindow; readonly around: TimeWindow },
  signal: AbortSignal,
): Promise<Survey> {
  const mayHold = (time: TimeWindow) => (index: string) =>
    overlaps(periodOf(naming, index) ?? time, time);
  const [indices, doubts]: [string[], string[]] = [[], []];
  for (const [cluster, names] of byCluster(spanNames(naming, around, scheme.remotes))) {
    const state = await stateOf(client, names, signal);
    if (state === 'absent' && scheme.remotes.includes(cluster)) {
      doubts.push(
        `The remote cluster ${cluster} has no index named ${names.join(' or ')}. Check JSD_ES_REMOTE_READ_CLUSTERS.`,
      );
    }
    if (state === 'open') indices.push(...names);
    if (state === 'open' || state === 'absent') continue;

    const sought = {
      names,
      sinceUs: around.fromUs,
      since: scheme.startedIn({ fromUs: around.fromUs, toUs: END_OF_TIME_US }),
      comesInOrder: true,
      mayBeIn: mayHold(around),
      signal,
    };
    const states = state === 'forbidden' ? undefined : await statesOfCandidates(client, sought);
    if (states === undefined) {
      // This waits for a shard that is on its way, and otherwise throws the server's own reason.
      const search = { indices: names, isStrict: true, query: EVERYTHING, signal };
      await searchPage(client, search, { size: 0 });
      indices.push(...names);
      continue;
    }
    const closed = [...states.keys()].filter((index) => states.get(index) === 'closed').sort();
    refuseClosed(closed.filter(mayHold(window)), naming);
    doubts.push(
      ...closed.map(
        (index) =>
          `${index} is closed, so a call whose parent span lies there is missed. Open that index, and run again.`,
      ),
    );
    indices.push(...(await avoidingDownShards(client, sought, states)));
  }
  return { indices, doubts };
}

function refuseClosed(closed: readonly string[], { alias }: Naming): void {
  if (closed.length === 0) return;
  const [first] = closed;
  const others = closed.length > 1 ? ` So may ${closed.slice(1).join(', ')}.` : '';
  const ifOlder =
    alias === undefined
      ? ''
      : ` If it is too old for that, take it out of ${alias}, or grant the account view_index_metadata there so that jsd can see when it was rolled over.`;
  throw new StoreError(
    `${first} is closed, and may hold spans of the day.${others} Open that index, and run again.${ifOlder}`,
  );
}
