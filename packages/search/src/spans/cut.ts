import { after, type KeyRange } from './id-space.ts';

export interface Part extends KeyRange {
  /** The share of the range's spans that the sample puts here. */
  readonly share: number;
}

/**
 * Cuts `range` into about `count` parts of like size, at the quantiles of a random sample of its
 * spans' keys. So skewed ids cost no more than even ones. A large trace gets a part to itself.
 */
export function cut(range: KeyRange, sample: readonly string[], count: number): Part[] {
  const keys = sample.toSorted();
  const { from = '', to } = range;
  const bounds = [...new Set(quantileBounds(keys, count))]
    .filter((bound) => bound > from && (to === undefined || bound < to))
    .sort();
  let position = 0;
  return [...bounds, to].map((end, index) => {
    const start = position;
    while (position < keys.length && (end === undefined || (keys[position] as string) < end)) {
      position++;
    }
    const share = (position - start) / Math.max(1, keys.length);
    return { from: index === 0 ? range.from : bounds[index - 1], to: end, share };
  });
}

function* quantileBounds(keys: readonly string[], count: number): Generator<string> {
  const step = keys.length / count;
  const reach = Math.ceil(step / 2);
  for (let part = 0; part < count && keys.length > 0; part++) {
    const position = Math.floor(part * step);
    const key = keys[position] as string;
    if (keys[position - reach] === key || keys[position + reach] === key) yield* [key, after(key)];
    else if (part > 0) yield shortestBetween(keys[position - 1] ?? '', key);
  }
}

// The server compiles each bound into an automaton, for every request and each of its shards.
function shortestBetween(lower: string, key: string): string {
  let length = 1;
  while (length < key.length && key.slice(0, length) <= lower) length++;
  return key.slice(0, length);
}
