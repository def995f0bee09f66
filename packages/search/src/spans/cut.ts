import type { IdSpace, KeyRange } from './id-space.ts';

export interface Part extends KeyRange {
  /** The share of the range's spans that the sample puts here. */
  readonly share: number;
}

/**
 * Cuts `range` into about `count` parts of like size, at the quantiles of a random sample of its
 * spans' keys. So skewed ids cost no more than even ones. A large trace gets a part to itself.
 */
export function cut(
  range: KeyRange,
  sample: readonly string[],
  count: number,
  { after }: Pick<IdSpace, 'after'>,
): Part[] {
  const keys = sample.toSorted();
  const step = keys.length / count;
  const cuts = new Set<string | undefined>();
  for (let part = 0; part < count && keys.length > 0; part++) {
    const position = Math.floor(part * step);
    const key = keys[position] as string;
    const isLarge = keys[position + Math.max(1, Math.floor(step) - 1)] === key;
    if (part > 0 || isLarge) cuts.add(key);
    if (isLarge) cuts.add(after(key));
  }
  const { from = '', to } = range;
  const inside = [...cuts].filter((key) => key && key > from && (to === undefined || key < to));
  let position = 0;
  return [...inside.sort(), to].map((end, index) => {
    const start = position;
    while (position < keys.length && (end === undefined || (keys[position] as string) < end)) {
      position++;
    }
    const share = (position - start) / Math.max(1, keys.length);
    return { from: index === 0 ? range.from : inside[index - 1], to: end, share };
  });
}
