import type { Query } from '../client/search.ts';

const HEX_DIGITS = '0123456789abcdef';
const FULL_LENGTH = 32;
const LOW_LENGTH = 16;

/** The keys from `from` up to, but not including, `to`, in the order of text. Undefined is open. */
export interface KeyRange {
  readonly from?: string | undefined;
  readonly to?: string | undefined;
}

/**
 * Gives every spelling of one trace's id the same key, and finds the documents in a range of keys.
 * Each document is in exactly one of a run of ranges; those with no usable id are in the first.
 */
export interface IdSpace {
  readonly field: string;
  keyOf(storedId: unknown): string | undefined;
  /** The least key that follows `key`; undefined after the last. */
  after(key: string): string | undefined;
  inRange(range: KeyRange): Query;
  /** Matches the traces with these canonical ids. */
  withIds(traceIds: readonly string[]): Query;
}

/**
 * Whole ids. The key is the id without its leading zeros, so a range of keys is one range of terms
 * for each count of zeros, and those match nothing else. Ranges of the padded id would not do: the
 * unpadded `a…` of trace `0a…` lies among the ids of other traces, which would be read twice.
 */
export function wholeIds(field: string): IdSpace {
  return {
    field,
    keyOf: (id) =>
      typeof id === 'string' ? /^0*([1-9a-f][0-9a-f]{0,31})$/.exec(id)?.[1] : undefined,
    after: (key) => `${key}!`,
    inRange({ from, to }) {
      if (from === undefined && to === undefined) return { match_all: {} };
      const ranges = Array.from({ length: FULL_LENGTH }, (_, count): Query => {
        const zeros = '0'.repeat(count);
        const end = count === 0 ? undefined : `${zeros.slice(1)}1`;
        const lt = to === undefined ? end : zeros + to;
        return { range: { [field]: { gte: zeros + (from ?? '1'), lt } } };
      });
      const keyless = [{ regexp: { [field]: '0*([ -/].*)?|0{32}.*' } }, not({ exists: { field } })];
      return anyOf(from === undefined ? [...ranges, ...keyless] : ranges);
    },
    withIds: (traceIds) => ({ terms: { [field]: [...new Set(traceIds.flatMap(spellings))] } }),
  };
}

/**
 * The low 64 bits of ids, by which Zipkin joins the halves of a trace when it is not strict.
 * `isIndexed` says that the field has those 16 digits as a term of their own. If not, each query
 * has to walk all of the field's terms.
 */
export function lowIds(field: string, isIndexed: boolean): IdSpace {
  const matching = (low: string): Query => ({
    regexp: { [field]: isIndexed ? low : `([0-9a-f]{${LOW_LENGTH}})?(${low})` },
  });
  const anyKey = `[0-9a-f]{${LOW_LENGTH}}`;
  return {
    field,
    keyOf: (id) =>
      typeof id === 'string' && /^([0-9a-f]{16}){1,2}$/.test(id)
        ? id.slice(-LOW_LENGTH)
        : undefined,
    after(key) {
      const next = (BigInt(`0x${key}`) + 1n).toString(16).padStart(LOW_LENGTH, '0');
      return next.length > LOW_LENGTH ? undefined : next;
    },
    inRange({ from, to }) {
      if (from === undefined && to === undefined) return { match_all: {} };
      const bounds = [anyKey, ...(from ? [notBelow(from)] : []), ...(to ? [below(to)] : [])];
      const inside = matching(bounds.map((bound) => `(${bound})`).join('&'));
      return from === undefined ? anyOf([inside, not(matching(anyKey))]) : inside;
    },
    withIds(traceIds) {
      const keys = traceIds.map((id) => id.slice(-LOW_LENGTH));
      if (isIndexed) return { terms: { [field]: keys } };
      return anyOf(keys.map(matching));
    },
  };
}

export function anyOf(queries: readonly Query[]): Query {
  return { bool: { should: queries, minimum_should_match: 1 } };
}

export function not(query: Query): Query {
  return { bool: { must_not: query } };
}

/** Jaeger has written an id in full, with an empty high half left out, and with no padding. */
function spellings(traceId: string): string[] {
  return [traceId, traceId.replace(/^0{16}/, ''), traceId.replace(/^0+(?=.)/, '')];
}

function notBelow(key: string): string {
  return [...key].reduceRight((rest, digit) => {
    const higher = HEX_DIGITS[HEX_DIGITS.indexOf(digit) + 1];
    return higher === undefined ? `${digit}${rest}` : `(${digit}${rest}|[${higher}-f].*)`;
  }, '');
}

// No key holds `x`, so the key itself is left out.
function below(key: string): string {
  return [...key].reduceRight((rest, digit) => {
    const lower = HEX_DIGITS[HEX_DIGITS.indexOf(digit) - 1];
    return lower === undefined ? `${digit}${rest}` : `(${digit}${rest}|[0-${lower}].*)`;
  }, 'x');
}
