import { DAY_US, dayOf, type TimeWindow, type UtcDay } from '@jsd/core';
import { pathOf, type SearchClient } from '../client/client.ts';
import { tolerate } from '../client/errors.ts';
import { searchPage } from '../client/search.ts';

// A request line may have 4 kB.
const MOST_CHARACTERS = 2000;
const DATE_LENGTHS = ['2026-12-21'.length, '2026-12'.length, '2026'.length, 1];

/** One way in which the span indices may be named. */
export interface Naming {
  readonly isAlias: boolean;
  /** The names or patterns of the indices that hold the spans of `window`. */
  spans(window: TimeWindow): string[];
}

/** What the name of an index or alias shows. */
export interface NameParts {
  readonly prefix: string;
  /** Undefined for a read alias. */
  readonly separator: string | undefined;
}

export interface SpanIndices<N extends Naming = Naming> {
  /** The first that exists is read. The first of all is what the settings plainly say. */
  readonly namings: readonly [N, ...N[]];
  /** What stands between the prefix and the date: `jaeger-span-`. */
  readonly stem: string;
  /** The settings to change in order to read indices so named; undefined if none could. */
  settingsFor(name: NameParts): string[] | undefined;
  /** The same for an alias whose name follows no rule. */
  settingsForAlias?(alias: string): string[];
}

export function datedName(start: string, separator: string, day: UtcDay): string {
  return start + day.split('-').join(separator);
}

/** Patterns that take in hourly indices too; for a long window, whole months or years of them. */
export function datedPatterns(start: string, separator: string, window: TimeWindow): string[] {
  const days = [];
  for (
    let timeUs = window.fromUs - (window.fromUs % DAY_US);
    timeUs < window.toUs;
    timeUs += DAY_US
  ) {
    days.push(dayOf(timeUs));
  }
  let patterns: string[] = [];
  for (const length of DATE_LENGTHS) {
    const dates = new Set(days.map((day) => day.slice(0, length)));
    patterns = [...dates].map((date) => `${datedName(start, separator, date)}*`);
    if (pathOf(patterns).length <= MOST_CHARACTERS) break;
  }
  return patterns;
}

export function describeIndices(naming: Naming, window: TimeWindow): string {
  const names = naming.spans(window);
  return names.length > 2 ? `${names[0]} to ${names.at(-1)}` : names.join(' and ');
}

/** The first of `namings` under which `window` has an index. */
export async function findNaming<N extends Naming>(
  client: SearchClient,
  namings: readonly N[],
  window: TimeWindow,
  { signal, refuseClosed = false }: { signal?: AbortSignal | undefined; refuseClosed?: boolean },
): Promise<N | undefined> {
  for (const naming of namings) {
    const search = {
      indices: naming.spans(window),
      // An alias often keeps old indices that were closed on purpose.
      refuseClosed: refuseClosed && !naming.isAlias,
      query: { match_all: {} },
      signal,
    };
    const page = searchPage(client, search, 0);
    // The later names are guesses, which the account need have no right to.
    const found = await (naming === namings[0] ? page : page.catch(tolerate(400, 403, 404)));
    if (found?.hasIndex) return naming;
  }
  return undefined;
}

type Capabilities = Readonly<Record<string, { readonly searchable?: boolean }>>;

/**
 * The types that each field matching `patterns` has in `indices`, with `unmapped` if it cannot be
 * searched in some of them. It needs only the right to read.
 */
export async function fieldTypes(
  client: SearchClient,
  indices: readonly string[],
  patterns: readonly string[],
  signal: AbortSignal,
): Promise<Map<string, string[]>> {
  const { fields = {} } = await client.send<{ fields?: Record<string, Capabilities> }>({
    what: `Reading the mapping of ${indices.join(', ')}`,
    method: 'GET',
    path: pathOf(indices, '_field_caps'),
    query: { fields: patterns.join(','), ignore_unavailable: true, include_unmapped: true },
    signal,
  });
  const typesIn = (types: Capabilities) =>
    Object.entries(types).map(([type, { searchable }]) =>
      type === 'keyword' && !searchable ? 'unmapped' : type,
    );
  return new Map(Object.entries(fields).map(([name, types]) => [name, typesIn(types)]));
}

/** The naming that links follow: that of the window's spans, or the plain one if it has none. */
export async function namingForLinks<N extends Naming>(
  client: SearchClient,
  namings: SpanIndices<N>['namings'],
  window: TimeWindow,
  signal?: AbortSignal,
): Promise<N> {
  if (namings.length === 1) return namings[0];
  return (await findNaming(client, namings, window, { signal }).catch(tolerate(403))) ?? namings[0];
}
