const DAY_MS = 86_400_000;
const FIRST_MONDAY_MS = -3 * DAY_MS;

const every =
  (lengthMs: number, originMs = 0) =>
  (timeMs: number) =>
    Math.floor((timeMs - originMs) / lengthMs) * lengthMs + originMs;

const everyMonths = (months: number) => (timeMs: number) => {
  const date = new Date(timeMs);
  return Date.UTC(date.getUTCFullYear(), date.getUTCMonth() - (date.getUTCMonth() % months));
};

/** For each unit, the start of the bucket that holds a time, in UTC. */
export const BUCKET_START = {
  second: every(1000),
  minute: every(60_000),
  hour: every(3_600_000),
  day: every(DAY_MS),
  week: every(7 * DAY_MS, FIRST_MONDAY_MS),
  month: everyMonths(1),
  quarter: everyMonths(3),
  year: everyMonths(12),
} as const;

export type TimeUnit = keyof typeof BUCKET_START;

// analytics-etl hands the unit to Spark's date_trunc, which takes these too.
const SPARK_SPELLINGS = new Map([
  ['dd', 'day'],
  ['mm', 'month'],
  ['mon', 'month'],
  ['yy', 'year'],
  ['yyyy', 'year'],
]);

export function timeUnitOf(text: string): TimeUnit | undefined {
  const spelling = text.toLowerCase();
  const unit = SPARK_SPELLINGS.get(spelling) ?? spelling;
  return Object.hasOwn(BUCKET_START, unit) ? (unit as TimeUnit) : undefined;
}
