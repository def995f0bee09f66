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

export const EVERYTHING: Query = { match_all: {} };
