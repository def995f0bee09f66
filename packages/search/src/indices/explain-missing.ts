import { compareText, dayOf, type TimeWindow, type UtcDay } from '@jsd/core';
import { pathOf, type SearchClient } from '../client/client.ts';
import { SearchError, tolerate } from '../client/errors.ts';
import { describeIndices, type SpanIndices } from './naming.ts';

const MOST_SUGGESTIONS = 3;
const DATE = /^(\d{4})(\D*)(\d\d)\2(\d\d)(?:\2\d\d)?$/;

interface Candidate {
  readonly name: string;
  readonly settings: readonly string[];
  /** Undefined for an alias. */
  readonly day?: UtcDay;
}

export interface Existing {
  readonly indices: readonly string[];
  readonly aliases: readonly string[];
}

/** Why `window` has no index. Throws if the reason is that the account may not see it. */
export async function explainMissing(
  client: SearchClient,
  scheme: SpanIndices,
  window: TimeWindow,
  signal: AbortSignal,
): Promise<string> {
  const advice = adviseOnNames(scheme, window, await listSimilar(client, scheme.stem, signal));
  // A pattern leaves out what the account may not read; only a plain name is refused.
  const name = scheme.namings[0].spans(window)[0]?.replace(/\*$/, '') ?? '';
  try {
    const path = pathOf([name], '_count');
    await client
      .send({ what: `Reading ${name}`, method: 'GET', path, signal })
      .catch(tolerate(404));
  } catch (error) {
    if (error instanceof SearchError && error.status === 403) error.message += ` ${advice}`;
    throw error;
  }
  const sought = scheme.namings.map((naming) => describeIndices(naming, window));
  return `No index or alias matches ${sought.join(' or ')}. ${advice}`;
}

/** Names the likeliest of the indices that exist, with the settings that would read them. */
export function adviseOnNames(scheme: SpanIndices, window: TimeWindow, existing: Existing): string {
  const candidates = candidatesAmong(scheme, existing);
  const [first, last] = [dayOf(window.fromUs), dayOf(window.toUs - 1)];
  const covers = ({ day = first }: Candidate) => day >= first && day <= last;
  const [sought = ''] = scheme.namings[0].spans(window);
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
    .flatMap(({ settings, day }) => (settings.length === 0 && day) || [])
    .sort();
  if (days.length > 0) {
    const span = [...new Set([days[0], days.at(-1)])].join(' to ');
    const why = days.every((day) => day > last)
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
    'This account sees no span index at all. Check that this is the cluster that the spans go to.'
  );
}

function candidatesAmong(scheme: SpanIndices, { indices, aliases }: Existing): Candidate[] {
  const isAlias = new Set(aliases);
  return [...indices, ...isAlias].flatMap((name): Candidate[] => {
    const at = name.lastIndexOf(scheme.stem);
    const suffix = at < 0 ? '' : name.slice(at + scheme.stem.length);
    const [, year, separator, month, date] = DATE.exec(suffix) ?? [];
    if (separator === undefined && suffix !== 'read') {
      const isOwnAlias = isAlias.has(name) && !/write|archive/.test(name);
      const settings = isOwnAlias ? scheme.settingsForAlias?.(name) : undefined;
      return settings ? [{ name, settings }] : [];
    }
    const settings = scheme.settingsFor({ prefix: name.slice(0, at), separator });
    return settings ? [{ name, settings, day: year && `${year}-${month}-${date}` }] : [];
  });
}

async function listSimilar(
  client: SearchClient,
  stem: string,
  signal: AbortSignal,
): Promise<Existing> {
  const reply = await client
    .send<{ indices?: { name: string; aliases?: string[] }[]; aliases?: { name: string }[] }>({
      what: 'Listing the indices',
      method: 'GET',
      path: `/_resolve/index/*${stem}*`,
      signal,
    })
    .catch(tolerate(400, 403, 404, 405));
  const { indices = [], aliases = [] } = reply ?? {};
  return {
    indices: indices.map(({ name }) => name),
    aliases: [...aliases.map(({ name }) => name), ...indices.flatMap((each) => each.aliases ?? [])],
  };
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}
