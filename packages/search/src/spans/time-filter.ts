import type { Query } from '../client/search.ts';
import { anyOf, not } from './id-space.ts';

/** Also matches documents without the field, so that none in a day's index goes uncounted. */
export function inRangeOrUndated(field: string, bounds: Query): Query {
  return anyOf([{ range: { [field]: bounds } }, not({ exists: { field } })]);
}
