import { type Link, totalCalls } from '@jsd/core';
import { counted } from '@jsd/kit';
import { fallBetween } from './fall.ts';
import type { Gaps } from './gaps.ts';

export interface Evidence {
  readonly stored: readonly Link[];
  /** The calls that jsd stored for each hour, where the store keeps hours. */
  readonly storedByHour: readonly number[] | undefined;
  readonly found: readonly Link[];
  readonly gaps: Gaps;
  /** Whether the store has said that the read may have missed spans. */
  readonly inDoubt: boolean;
  /** Before yesterday: by now, spans have had time to expire. */
  readonly isOld: boolean;
  /** Whether the Spark job may have stored doubled counts. */
  readonly mayBeDoubled: boolean;
}

/**
 * Why storing a day would lose calls whose spans are gone; undefined if it would not. No table
 * says which spans its links came from, so this goes by what loss leaves behind, and a setting does
 * not. docs/limits.md gives these rules in words.
 */
export function signOfLoss(evidence: Evidence): string | undefined {
  const { stored, storedByHour, found, gaps, inDoubt, isOld, mayBeDoubled } = evidence;
  const fall = fallBetween(stored, found);
  if (inDoubt && fall.any) return 'This run may have missed spans, as the warning above says';

  const lostHours = gaps.emptyHours.filter((hour) => storedByHour?.[hour]);
  if (lostHours.length > 0) {
    return `${counted(lostHours.length, 'hour')} that had calls now ${lostHours.length === 1 ? 'has' : 'have'} no spans, the first at ${clock(lostHours[0] ?? 0)}`;
  }
  if (!fall.broad || callsStored(evidence) <= totalCalls(found)) return undefined;
  if (gaps.lateStartUs !== undefined) {
    const time = new Date(gaps.lateStartUs / 1000).toISOString().slice(11, 16);
    return `Its spans begin only at ${time} UTC, so the earlier ones have probably expired`;
  }
  if (mayBeDoubled && fall.halved) return undefined;
  if (storedByHour === undefined && gaps.emptyHours.length > 0) {
    return `Its busy links fell, and there are no spans in ${counted(gaps.emptyHours.length, 'hour')}, the first at ${clock(gaps.emptyHours[0] ?? 0)}`;
  }
  return isOld ? 'Its busy links fell, so some of its spans have probably expired' : undefined;
}

/** Where hours are kept, another writer's links stand beside jsd's, and a run leaves them there. */
export function callsStored({ stored, storedByHour }: Pick<Evidence, 'stored' | 'storedByHour'>) {
  return storedByHour?.reduce((sum, calls) => sum + calls, 0) ?? totalCalls(stored);
}

function clock(hour: number): string {
  return `${String(hour).padStart(2, '0')}:00 UTC`;
}
