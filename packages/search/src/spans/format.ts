import { InputError } from '@jsd/core';
import type { Query } from '../client/query.ts';
import type { Search } from '../client/search.ts';
import type { Scope } from '../indices/holders.ts';
import type { IdSpace } from './id-space.ts';

/** The values of a hit's sort keys. The first only orders the hits. */
export type Row = readonly unknown[];

export interface Scopes {
  readonly fit: Scope;
  readonly unfit: Scope;
}

/** A way to fetch spans as sort keys, which spares the server unpacking their `_source`. */
export interface Columns {
  readonly sort: readonly unknown[];
  /** These add up to the score, and select nothing. */
  readonly scoring: readonly Query[];
  /** The indices that can be read this way, and the others. Undefined if all can. */
  readonly scopes: Scopes | undefined;
  /** What `_source` would give, or undefined if the row cannot tell. */
  documentOf(row: Row): object | undefined;
  /** Filters that find the documents of `rows` again, and perhaps more. Undefined if one has no ids. */
  select(rows: readonly Row[]): Query[] | undefined;
}

/** How to fetch and decode the spans of one schema. */
export interface SpanFormat<S> {
  readonly ids: IdSpace;
  /** The parts of `_source` to fetch for `decode`; all of it if undefined. */
  readonly fields: readonly string[] | undefined;
  readonly columns?: Columns | undefined;
  /** Throws an `InputError` that says what is wrong. */
  decode(source: unknown): S;
  /** The same for all the spans of one trace. */
  traceOf(span: S): string;
}

export function scoredBy(search: Search, { scoring }: Columns): Search {
  return { ...search, query: { bool: { filter: search.query, should: scoring } } };
}

/** Undefined if there is no document, or if it is no span. */
export function tryDecode<S>(format: SpanFormat<S>, document: unknown): S | undefined {
  try {
    return document === undefined ? undefined : format.decode(document);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
