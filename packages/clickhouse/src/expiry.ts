import { DAY_US } from '@jsd/core';

const TTL = / TTL (.*?)(?: SETTINGS |$)/;
// A rule that moves or recompresses rows has more after its interval.
const DELETING_RULE = /(?:^|, )([^,]*) \+ toInterval(\w+)\((\d+)\)(?: DELETE)?(?= WHERE |, |$)/g;
const FROM_MIDNIGHT = /^(toDate|toStartOfDay)\(/;
const DAY = DAY_US / 1e6;
const SECONDS_IN: Readonly<Record<string, number>> = {
  Second: 1,
  Minute: 60,
  Hour: 3600,
  Day: DAY,
  Week: 7 * DAY,
  Month: 28 * DAY,
  Quarter: 89 * DAY,
  Year: 365 * DAY,
};

/**
 * The time, in seconds, from which the TTL in a table's `engine` lets the server delete a span that
 * started at `start`. `midnight` begins that span's day in the server's time zone.
 */
export function expiryOf(engine: string, start: number, midnight: number): number {
  const rules = [...(TTL.exec(engine)?.[1] ?? '').matchAll(DELETING_RULE)];
  return Math.min(
    ...rules.map(
      ([, base = '', unit = '', count]) =>
        (FROM_MIDNIGHT.test(base) ? midnight : start) +
        Number(count) * (SECONDS_IN[unit] ?? Infinity),
    ),
  );
}
