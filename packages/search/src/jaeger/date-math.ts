import { HOUR_US, type TimeWindow, UsageError } from '@jsd/core';

const HOUR_MS = HOUR_US / 1000;
const DAY_MS = 24 * HOUR_MS;
const MS_PER_UNIT: Readonly<Record<string, number>> = {
  w: 7 * DAY_MS,
  d: DAY_MS,
  h: HOUR_MS,
  m: 60_000,
  s: 1000,
};
// 1970 began on a Thursday, and weeks begin on Monday.
const FIRST_MONDAY_MS = 4 * DAY_MS;
const LONGEST_TEXT = 100;

/** The hours from `now-<range>` to now, widened to whole ones. */
export function hoursSince(range: string, nowMs: number): TimeWindow {
  const fromMs = Math.max(0, timeBefore(range, nowMs));
  if (!(fromMs <= nowMs)) throw new UsageError(`"now-${range}" is not in the past.`);
  return {
    fromUs: Math.floor(fromMs / HOUR_MS) * HOUR_US,
    toUs: (Math.floor(nowMs / HOUR_MS) + 1) * HOUR_US,
  };
}

/** Elasticsearch's date math for `now-<range>` as a lower bound, in UTC: `24h`, `1d/d`, `1M+2d`. */
export function timeBefore(range: string, nowMs: number): number {
  const text = range.replace(/\s/g, '').replace(/^(now)?-/i, '');
  // `1h30m` is not date math, but can mean one thing only.
  const step = /([-+]?)(\d*)([yMwdhms])|\/([yMwdhms])/iy;
  let timeMs = nowMs;
  do {
    const isFirst = step.lastIndex === 0;
    const [, sign, amount, unit = '', rounding] = step.exec(text) ?? [];
    const isBareUnit = !isFirst && !sign && !amount && !rounding;
    if (step.lastIndex === 0 || isBareUnit || (isFirst && sign) || text.length > LONGEST_TEXT) {
      throw new UsageError(
        `"${range}" is not date math. Write an amount and a unit (y M w d h m s), such as 24h, 30m or 1d/d.`,
      );
    }
    timeMs = rounding
      ? roundDown(timeMs, folded(rounding))
      : shift(timeMs, folded(unit), Number(amount || 1) * (sign === '+' ? 1 : -1));
    if (Number.isNaN(new Date(timeMs).getTime())) {
      throw new UsageError(`"${range}" reaches past the end of the calendar.`);
    }
  } while (step.lastIndex < text.length);
  return timeMs;
}

// Case tells months from minutes, and nothing else.
function folded(unit: string): string {
  return unit === 'M' ? unit : unit.toLowerCase();
}

function shift(timeMs: number, unit: string, amount: number): number {
  const unitMs = MS_PER_UNIT[unit];
  if (unitMs !== undefined) return timeMs + amount * unitMs;
  const date = new Date(timeMs);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + amount * (unit === 'y' ? 12 : 1));
  // A month before 31 March is the last of February.
  if (date.getUTCDate() !== day) date.setUTCDate(0);
  return date.getTime();
}

function roundDown(timeMs: number, unit: string): number {
  const unitMs = MS_PER_UNIT[unit];
  if (unitMs !== undefined) {
    return Math.floor((timeMs - FIRST_MONDAY_MS) / unitMs) * unitMs + FIRST_MONDAY_MS;
  }
  const date = new Date(roundDown(timeMs, 'd'));
  return date.setUTCMonth(unit === 'y' ? 0 : date.getUTCMonth(), 1);
}
