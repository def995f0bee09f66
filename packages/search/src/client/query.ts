export type Query = Readonly<Record<string, unknown>>;

export function anyOf(queries: readonly Query[]): Query {
  return { bool: { should: queries, minimum_should_match: 1 } };
}

export function not(query: Query): Query {
  return { bool: { must_not: query } };
}

export function allOf(...queries: Query[]): Query {
  return { bool: { filter: queries } };
}

export interface Interval {
  readonly gte: number;
  readonly lt: number;
  readonly format?: string;
}

export function inside(field: string, interval: Interval): Query {
  return { range: { [field]: interval } };
}

/** Inside, or with no value. A shard that has nothing outside can skip this test altogether. */
export function notOutside(field: string, { gte, lt, ...rest }: Interval): Query {
  const outside = [{ lt: gte }, { gte: lt }];
  return {
    bool: { must_not: outside.map((side) => ({ range: { [field]: { ...side, ...rest } } })) },
  };
}

export const EVERYTHING: Query = { match_all: {} };
