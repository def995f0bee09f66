import { compareText } from '@jsd/core';

/** The partitions whose token is above `after` and at most `upTo`. A missing end is open. */
export interface TokenRange {
  readonly after?: string | undefined;
  readonly upTo?: string | undefined;
  /** Numbers are in decimal, and bytes in hex. */
  readonly tokens: 'number' | 'bytes';
}

/** The lowest value, which no partition has, and the highest. */
const NUMERIC_RINGS: Readonly<Record<string, readonly [bigint, bigint]>> = {
  Murmur3Partitioner: [-(2n ** 63n), 2n ** 63n - 1n],
  RandomPartitioner: [-1n, 2n ** 127n],
};

// A sample lies all around the ring, so that every node serves a part of it.
const STRIPES = 64n;

/**
 * Cuts the whole ring into ranges, at least `count` of them if its tokens are hashes. It also cuts
 * at the nodes' tokens, so that each range has one set of replicas.
 */
export function splitRing(
  partitionerClass: string,
  nodeTokens: readonly string[],
  count: number,
): TokenRange[] {
  const partitioner = shortName(partitionerClass);
  const ring = NUMERIC_RINGS[partitioner];
  if (ring !== undefined) return between(numericCuts(ring, nodeTokens, count), 'number');
  // Ordered keys are not spread evenly, so only the nodes' tokens say where to cut. An unknown
  // partitioner is read as one range.
  const cuts = partitioner === 'ByteOrderedPartitioner' ? nodeTokens.filter(Boolean) : [];
  return between([...new Set(cuts)].sort(compareText), 'bytes');
}

/**
 * Ranges that cover about `share` of the ring, and the share that they cover exactly. Which tokens
 * they hold depends on `share` alone. Undefined unless tokens are hashes.
 */
export function sampleRing(
  partitionerClass: string,
  nodeTokens: readonly string[],
  count: number,
  share: number,
): { shards: TokenRange[]; share: number } | undefined {
  const ring = NUMERIC_RINGS[shortName(partitionerClass)];
  if (ring === undefined) return undefined;
  const step = (ring[1] - ring[0]) / STRIPES;
  const width = BigInt(Math.ceil(Number(step) * share));
  const inStripe = Math.ceil(count / Number(STRIPES));
  const shards = Array.from({ length: Number(STRIPES) }, (_, index) => {
    const start = ring[0] + BigInt(index) * step;
    const end = start + (width < step ? width : step);
    const cuts = [start, ...numericCuts([start, end], nodeTokens, inStripe), end].map(String);
    return between(cuts, 'number').slice(1, -1);
  }).flat();
  return { shards, share: Math.min(1, Number(width) / Number(step)) };
}

/** For messages: ` (tokens -12 to 345)`, as `nodetool compact -st -et` takes them. */
export function describeRange({ after, upTo }: TokenRange): string {
  if (after === undefined) return upTo === undefined ? '' : ` (tokens up to ${upTo})`;
  return upTo === undefined ? ` (tokens above ${after})` : ` (tokens ${after} to ${upTo})`;
}

/** A token as a query's value. */
export function tokenValue(token: string, { tokens }: TokenRange): unknown {
  return tokens === 'bytes' ? Buffer.from(token, 'hex') : token;
}

/** The `WHERE` clause for a range, if it needs one, and its values. */
export function restrict(key: string, range: TokenRange): { where: string; params: unknown[] } {
  const bounds = Object.entries({ '>': range.after, '<=': range.upTo }).flatMap(
    ([operator, token]) => (token === undefined ? [] : [{ operator, token }]),
  );
  const conditions = bounds.map(({ operator }) => `token(${key}) ${operator} ?`);
  return {
    where: bounds.length === 0 ? '' : `WHERE ${conditions.join(' AND ')}`,
    params: bounds.map(({ token }) => tokenValue(token, range)),
  };
}

function shortName(className: string): string {
  return className.slice(className.lastIndexOf('.') + 1);
}

function numericCuts(
  [lowest, highest]: readonly [bigint, bigint],
  nodeTokens: readonly string[],
  count: number,
): string[] {
  // Cassandra takes the lowest value, as an upper bound, for the end of the ring.
  const inner = nodeTokens.map(BigInt).filter((token) => token > lowest && token < highest);
  const ends = [...new Set(inner), highest].sort((a, b) => (a < b ? -1 : 1));
  const ringWidth = highest - lowest;
  const cuts: string[] = [];
  let start = lowest;
  for (const end of ends) {
    const parts = ((end - start) * BigInt(count) + ringWidth - 1n) / ringWidth;
    for (let part = 1n; part <= parts; part++)
      cuts.push(String(start + ((end - start) * part) / parts));
    start = end;
  }
  return cuts.slice(0, -1);
}

function between(cuts: readonly string[], tokens: TokenRange['tokens']): TokenRange[] {
  return [...cuts, undefined].map((upTo, index) => ({ after: cuts[index - 1], upTo, tokens }));
}
