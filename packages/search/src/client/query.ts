export type Query = Readonly<Record<string, unknown>>;

export function anyOf(queries: readonly Query[]): Query {
  return { bool: { should: queries, minimum_should_match: 1 } };
}

export function not(query: Query): Query {
  return { bool: { must_not: query } };
}

/** Also matches documents without the field, so that none in a day's index goes uncounted. */
export function inRangeOrUndated(field: string, bounds: Query): Query {
  return anyOf([{ range: { [field]: bounds } }, not({ exists: { field } })]);
}
