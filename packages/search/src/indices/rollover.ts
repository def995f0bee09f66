import { pathOf, type SearchClient } from '../client/client.ts';
import { tolerate } from '../client/errors.ts';

// Lifecycle policies put these before the name of an index that they move or shrink.
const NUMBERED = /^(?:partial-|restored-|shrink-\w{4}-)*(.*?)(?:\d{4}\.\d\d\.\d\d-)?(\d{6})$/;

interface Generation {
  /** What the indices of one rollover share: `jaeger-span-`. */
  readonly series: string;
  readonly number: number;
}

export function generationOf(index: string): Generation | undefined {
  const [, series, number] = NUMBERED.exec(index) ?? [];
  return series?.endsWith('-') ? { series, number: Number(number) } : undefined;
}

/** Whether a rollover made `later` after `index`, which has taken no writes since. */
export function follows(later: string, index: string): boolean {
  const [a, b] = [generationOf(later), generationOf(index)];
  return a !== undefined && a.series === b?.series && a.number > b.number;
}

interface Metadata {
  readonly aliases?: Readonly<Record<string, { readonly is_write_index?: boolean }>>;
  readonly settings?: { readonly index?: { readonly creation_date?: string } };
}

/**
 * Those of `indices`, which lie behind `names`, that were rolled over before `timeUs`. It finds
 * none for an account that may not see when an index was made.
 */
export async function rolledOverBefore(
  client: SearchClient,
  names: readonly string[],
  indices: readonly string[],
  timeUs: number,
  signal?: AbortSignal,
): Promise<string[]> {
  const reply = await client
    .send<Record<string, Metadata>>({
      what: `Reading the settings of ${names.join(', ')}`,
      method: 'GET',
      path: pathOf(names),
      query: { expand_wildcards: 'all', filter_path: '*.aliases,*.settings.index.creation_date' },
      signal,
    })
    .catch(tolerate(400, 403, 404));
  const madeBefore = indices.filter(
    (index) => Number(reply?.[index]?.settings?.index?.creation_date) * 1000 < timeUs,
  );
  // The next index may have been made ahead of time.
  const takesWrites = (index: string) =>
    Object.entries(reply?.[index]?.aliases ?? {}).some(
      ([alias, { is_write_index }]) => is_write_index ?? alias.endsWith('write'),
    );
  return indices.filter(
    (index) => !takesWrites(index) && madeBefore.findLast((later) => follows(later, index)),
  );
}
