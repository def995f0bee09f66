import { compareText, dayOf, type TimeWindow } from '@jsd/core';
import type { SearchClient } from '../client/client.ts';
import { isForbidden } from '../client/errors.ts';
import { type Listing, listNames, requireReadRight } from './catalog.ts';
import { DateLayout } from './date-layout.ts';
import { describeIndices, overlaps, periodOf, type SpanIndices, spanNames } from './naming.ts';
import { generationOf } from './rollover.ts';

const MOST_SUGGESTIONS = 3;
/** The usual layouts beside year, month and day. A dash stands for the separator. */
const OTHER_LAYOUTS = ['2006-01', '02-01-2006', '01-02-2006', '01-2006', '06-01-02', '2006'];

interface Candidate {
  readonly name: string;
  /** None if it is named as the settings say. */
  readonly settings: readonly string[];
  /** Undefined if its name has no date. */
  readonly period?: TimeWindow | undefined;
}

/** Why `window` has no index. Throws if the reason is that the account may not see it. */
export async function explainMissing(
  client: SearchClient,
  scheme: SpanIndices,
  window: TimeWindow,
  signal: AbortSignal,
): Promise<string> {
  // Jaeger's data stream is `jaeger.spans`.
  const listing = await listNames(client, [`*${scheme.stem.replaceAll('-', '*')}`], signal);
  const advice = adviseOnNames(scheme, window, listing ?? { indices: [], aliases: new Map() });
  const [{ alias, start, layouts }] = scheme.namings;
  try {
    await requireReadRight(client, [alias ?? start + layouts[0].format(window.fromUs)], signal);
  } catch (error) {
    if (isForbidden(error)) error.message += ` ${advice}`;
    throw error;
  }
  const sought = scheme.namings.map((naming) => describeIndices(naming, window));
  return `No index or alias matches ${sought.join(' or ')}. ${advice}`;
}

/** Names the likeliest of the indices that exist, with the settings that would read them. */
export function adviseOnNames(scheme: SpanIndices, window: TimeWindow, existing: Listing): string {
  const candidates = candidatesAmong(scheme, window, existing);
  const covers = ({ period = window }: Candidate) => overlaps(period, window);
  const [sought = ''] = spanNames(scheme.namings[0], window);
  const ranked = candidates
    .filter(({ settings }) => settings.length > 0)
    .sort(
      (a, b) =>
        Number(covers(b)) - Number(covers(a)) ||
        sharedLength(b.name, sought) - sharedLength(a.name, sought) ||
        a.settings.length - b.settings.length ||
        compareText(b.name, a.name),
    );
  const suggestions = new Map<string, string>();
  for (const { name, settings } of ranked) {
    const remedy = settings.join(' and ');
    if (!suggestions.has(remedy)) suggestions.set(remedy, `${name} (set ${remedy})`);
  }

  const sentences = [];
  const days = candidates
    .flatMap(({ settings, period }) => (settings.length === 0 && period) || [])
    .flatMap(({ fromUs, toUs }) => [dayOf(fromUs), dayOf(toUs - 1)])
    .sort();
  if (days.length > 0) {
    const span = [...new Set([days[0], days.at(-1)])].join(' to ');
    const why = days.every((day) => day > dayOf(window.toUs - 1))
      ? 'This day has expired, or never had spans'
      : 'None is for this day';
    sentences.push(`Indices so named exist for ${span}. ${why}: name one of those days.`);
  }
  if (suggestions.size > 0) {
    const more = suggestions.size > MOST_SUGGESTIONS ? ', and more' : '';
    sentences.push(
      `Similar names: ${[...suggestions.values()].slice(0, MOST_SUGGESTIONS).join('; ')}${more}.`,
    );
  }
  return (
    sentences.join(' ') ||
    'This account sees no span index at all. Check that this is the cluster that the spans go to, or name a remote one in JSD_ES_REMOTE_READ_CLUSTERS.'
  );
}

function candidatesAmong(scheme: SpanIndices, window: TimeWindow, existing: Listing): Candidate[] {
  const aliases = [...existing.aliases.keys()].filter((name) => !name.endsWith('write'));
  const isBehindAlias = new Set(aliases.flatMap((alias) => existing.aliases.get(alias) ?? []));
  return [...existing.indices, ...aliases].filter(scheme.isForSpans).flatMap((name) => {
    const usual = asUsualName(scheme, window, name);
    if (usual !== undefined) return [usual];
    if (isBehindAlias.has(name) && !existing.aliases.has(name)) return [];
    const series = generationOf(name)?.series;
    const target = series !== undefined && name.startsWith(series) ? `${series}*` : name;
    return [{ name, settings: [`JSD_ES_SPAN_READ_ALIAS=${target}`] }];
  });
}

/** A dated index, or the usual read alias. */
function asUsualName(scheme: SpanIndices, window: TimeWindow, name: string): Candidate | undefined {
  const own = scheme.namings.find((naming) => naming.alias === undefined && periodOf(naming, name));
  if (own !== undefined) return { name, settings: [], period: periodOf(own, name) };
  const at = name.lastIndexOf(scheme.stem);
  if (at < 0) return undefined;
  const [prefix, suffix] = [name.slice(0, at), name.slice(at + scheme.stem.length)];
  const date = guessDate(suffix, window);
  if (date === undefined && suffix !== 'read') return undefined;
  const settings = scheme.settingsFor({ prefix, ...date });
  return settings && { name, settings, period: date?.period };
}

/** Of the layouts that fit `text`, one by which it covers `window` is the likeliest. */
function guessDate(text: string, window: TimeWindow) {
  const separator = /\D+/.exec(text)?.[0] ?? '';
  const spelt = (layout: string) => layout.replaceAll('-', separator);
  const daily = DateLayout.daily(separator);
  const period = daily.periodOf(text) ?? daily.hourly(separator).periodOf(text);
  if (period !== undefined) return { layout: spelt('2006-01-02'), separator, period };
  if (!/^[-._]?$/.test(separator) || text.startsWith('000')) return undefined;
  const guesses = OTHER_LAYOUTS.map(spelt).flatMap((layout) => {
    const period = DateLayout.parse(layout).periodOf(text);
    return period === undefined ? [] : [{ layout, period }];
  });
  return guesses.find((guess) => overlaps(guess.period, window)) ?? guesses[0];
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}
