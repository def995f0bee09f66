import type { TimeWindow } from '@jsd/core';
import { inRequests, type SearchClient } from '../client/client.ts';
import type { Query } from '../client/query.ts';
import { listNames, stateOf } from './catalog.ts';
import type { DateLayout } from './date-layout.ts';

/** One way in which the span indices may be named. */
export interface Naming {
  /** What stands before the date: `prod-jaeger-span-`. */
  readonly start: string;
  /** The layout that the settings give, and then any other that its patterns take in. */
  readonly layouts: readonly [DateLayout, ...DateLayout[]];
  /** The name or pattern that is read in place of dated indices. */
  readonly alias: string | undefined;
}

/** An index, alias or data stream that holds spans under another name than the settings say. */
export interface OtherName {
  readonly prefix: string;
  /** For a date: its Go layout, and its separator if that is year, month and day. */
  readonly layout?: string | undefined;
  readonly separator?: string | undefined;
}

export interface SpanIndices<N extends Naming = Naming> {
  /** The first that exists is read. The first of all is what the settings plainly say. */
  readonly namings: readonly [N, ...N[]];
  /** The clusters that are read beside the local one. */
  readonly remotes: readonly string[];
  /** What stands between the prefix and the date: `jaeger-span-`. */
  readonly stem: string;
  /** Matches the spans that started within `window`. */
  startedIn(window: TimeWindow): Query;
  /** The same, and the documents with no time if those are to be read with every window. */
  readWith(window: TimeWindow): Query;
  /** Whether `name` may be one of this system's span indices. */
  isForSpans(name: string): boolean;
  /** The settings to change in order to read such dated indices, or the usual read alias. */
  settingsFor(name: OtherName): string[] | undefined;
}

/** The names or patterns of the indices that hold the spans of `window`, here and on `remotes`. */
export function spanNames(
  { start, layouts: [layout], alias }: Naming,
  window: TimeWindow,
  remotes: readonly string[] = [],
): string[] {
  const everywhere = (names: readonly string[]) =>
    ['', ...remotes.map((remote) => `${remote}:`)].flatMap((cluster) =>
      names.map((name) => cluster + name),
    );
  if (alias !== undefined) return everywhere([alias]);
  const named = (dates: readonly string[]) => everywhere(dates.map((date) => start + date));
  return named(layout.patterns(window, (dates) => inRequests(named(dates)).length === 1));
}

/** The time whose spans go to `index`, if its name is one of the dated ones. */
export function periodOf({ start, layouts }: Naming, index: string): TimeWindow | undefined {
  const name = index.startsWith(start) ? index : index.slice(index.indexOf(':') + 1);
  if (!name.startsWith(start)) return undefined;
  return layouts.map((layout) => layout.periodOf(name.slice(start.length))).find(Boolean);
}

export function overlaps(a: TimeWindow, b: TimeWindow): boolean {
  return a.fromUs < b.toUs && b.fromUs < a.toUs;
}

export function describeIndices(naming: Naming, window: TimeWindow): string {
  const names = spanNames(naming, window);
  return names.length > 2 ? `${names[0]} to ${names.at(-1)}` : names.join(' and ');
}

/** The first of `namings` under which `window` has an index that the account can see. */
export async function findNaming<N extends Naming>(
  client: SearchClient,
  { namings, remotes }: Pick<SpanIndices<N>, 'namings' | 'remotes'>,
  window: TimeWindow,
  signal?: AbortSignal,
): Promise<N | undefined> {
  for (const naming of namings) {
    const isGuess = naming !== namings[0];
    if (isGuess && naming.start.includes(':') && !(await hasLocal(client, naming, signal)))
      continue;
    for (const indices of byCluster(spanNames(naming, window, isGuess ? [] : remotes)).values()) {
      const state = await stateOf(client, indices, signal);
      if (state !== 'absent' && state !== 'forbidden') return naming;
    }
  }
  return undefined;
}

/** The naming that links follow: that of the window's spans, or the plain one if it has none. */
export async function namingForLinks<N extends Naming>(
  client: SearchClient,
  { namings }: SpanIndices<N>,
  window: TimeWindow,
  signal?: AbortSignal,
): Promise<N> {
  if (namings.length === 1) return namings[0];
  return (await findNaming(client, { namings, remotes: [] }, window, signal)) ?? namings[0];
}

/** The local cluster's names come under the empty text. */
export function byCluster(names: readonly string[]): Map<string, string[]> {
  const clusters = new Map<string, string[]>();
  for (const name of names) {
    const cluster = name.slice(0, Math.max(0, name.indexOf(':')));
    clusters.set(cluster, [...(clusters.get(cluster) ?? []), name]);
  }
  return clusters;
}

/** The server takes `east:x` for an index on the remote cluster `east`, so the colon is not sent. */
async function hasLocal(client: SearchClient, { start }: Naming, signal?: AbortSignal) {
  const listing = await listNames(client, [`${start.replaceAll(':', '*')}*`], signal);
  return listing?.indices.some((name) => name.startsWith(start)) ?? false;
}
