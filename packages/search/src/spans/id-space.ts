import { anyOf, EVERYTHING, not, type Query } from '../client/query.ts';

const LOW_HALF = '[0-9a-f]{16}';
// The server takes far longer to compile an expression that admits all of Unicode.
const ASCII = '[ -~]*';
const NO_LEADING_ZERO = `([ -/1-~]${ASCII})?`;

/** The keys from `from` up to, but not including, `to`, in the order of text. Undefined is open. */
export interface KeyRange {
  readonly from?: string | undefined;
  readonly to?: string | undefined;
}

/**
 * Gives every spelling of one trace's id the same key, and finds the documents in a range of keys.
 * Each document is in exactly one of a run of ranges, even if it has no usable id.
 */
export interface IdSpace {
  readonly field: string;
  keyOf(storedId: string): string | undefined;
  /** With `only`, a regular expression, it matches just the ids that match that too. */
  inRange(range: KeyRange, only?: string): Query;
  /** Matches the traces with these canonical ids. */
  withIds(traceIds: readonly string[]): Query;
}

/** A bound that follows `key`, and comes before every other key that does. */
export function after(key: string): string {
  return `${key}!`;
}

/**
 * Whole ids, whose key is the id without its leading zeros. A plain range of terms would not do:
 * the unpadded `a…` of trace `0a…` lies among the ids of other traces, which would be read twice.
 */
export function wholeIds(field: string): IdSpace {
  const matching = (pattern: string): Query => ({ regexp: { [field]: pattern } });
  return {
    field,
    keyOf: (id) => /^0*([1-9a-f][0-9a-f]{0,31})$/.exec(id)?.[1],
    inRange: (range, only) =>
      rangeQuery(range, only, matching(ASCII), (bounds) =>
        matching(`0*(${NO_LEADING_ZERO}&${bounds})`),
      ),
    withIds: (traceIds) => ({ terms: { [field]: [...new Set(traceIds.flatMap(spellings))] } }),
  };
}

/**
 * The low 64 bits of ids, by which Zipkin joins the halves of a trace when it is not strict.
 * `isIndexed` says that the field has those 16 digits as a term of their own. If not, each query
 * has to walk all of the field's terms.
 */
export function lowIds(field: string, isIndexed: boolean): IdSpace {
  const endingIn = (low: string): Query => ({
    regexp: { [field]: isIndexed ? low : `(${LOW_HALF})?(${low})` },
  });
  return {
    field,
    keyOf: (id) => /^(?:[0-9a-f]{16})?([0-9a-f]{16})$/.exec(id)?.[1],
    inRange: (range, only) =>
      rangeQuery(range, only, endingIn(LOW_HALF), (bounds) => endingIn(`${LOW_HALF}&${bounds}`)),
    withIds(traceIds) {
      const keys = traceIds.map((id) => id.slice(-16));
      return isIndexed ? { terms: { [field]: keys } } : anyOf(keys.map(endingIn));
    },
  };
}

/**
 * The bounds go to `within` as one of Lucene's regular expressions, in which `&` is "and". The
 * server walks only the terms that can match it, as it does for a range.
 */
function rangeQuery(
  { from, to }: KeyRange,
  only: string | undefined,
  hasKey: Query,
  within: (bounds: string) => Query,
): Query {
  const bounds = [from && notBelow(from), to && below(to), only].filter(Boolean).join('&');
  if (bounds === '') return EVERYTHING;
  return (from ?? only) === undefined ? anyOf([within(bounds), not(hasKey)]) : within(bounds);
}

function notBelow(bound: string): string {
  return [...bound].reduceRight((rest, digit) => `(${digit}${rest}|[^ -${digit}].*)`, '.*');
}

// `#` matches nothing, which leaves out the bound itself.
function below(bound: string): string {
  return [...bound].reduceRight((rest, digit) => {
    const previous = String.fromCharCode(digit.charCodeAt(0) - 1);
    return `(${digit}${rest}|[ -${previous}].*)?`;
  }, '#');
}

/** Jaeger has written an id in full, with an empty high half left out, and with no padding. */
function spellings(traceId: string): string[] {
  return [traceId, traceId.replace(/^0{16}/, ''), traceId.replace(/^0+(?=.)/, '')];
}
