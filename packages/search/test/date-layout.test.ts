import { expect, test } from '@jest/globals';
import { contains, HOUR_US, windowOfDays } from '@jsd/core';
import fc from 'fast-check';
import { DateLayout } from '../src/indices/date-layout.ts';

const TIME_US = windowOfDays('2026-02-05').fromUs + 13 * HOUR_US;
const LAYOUTS = [
  ['2006-01-02', '2026-02-05'],
  ['2006.01.02.15', '2026.02.05.13'],
  ['200601', '202602'],
  ['02_01_2006', '05_02_2026'],
  ['06-1-2', '26-2-5'],
  ['2006.002', '2026.036'],
  ['y2006-01-02-3pm', 'y2026-02-05-1pm'],
  ['2006', '2026'],
] as const;

test.each(LAYOUTS)('%s gives %s', (layout, text) => {
  expect(DateLayout.parse(layout).format(TIME_US)).toBe(text);
});

test('the period of a name holds the time that gave it', () => {
  const hours = fc.integer({ min: 300_000, max: 600_000 });
  fc.assert(
    fc.property(fc.constantFrom(...LAYOUTS), hours, ([text], hour) => {
      const layout = DateLayout.parse(text);
      const period = layout.periodOf(layout.format(hour * HOUR_US));
      return period !== undefined && contains(period, hour * HOUR_US);
    }),
  );
});

test.each([
  ['200601', '000001'],
  ['2006-01-02', '2026-02-05-backup'],
  ['01-02', '02-05'],
])('by %s, %s tells no period', (layout, text) => {
  expect(DateLayout.parse(layout).periodOf(text)).toBeUndefined();
});

test.each([
  ['yyyy-MM-dd', 'has no date in it'],
  ['2006-01-02-15-04', 'has "04"'],
  ['2026-12-24', 'has "4"'],
  ['2006-Jan', 'names that no index can have'],
  ['2006/01/02', 'names that no index can have'],
  ['2006_1_2', 'has "_2"'],
])('%s is refused', (layout, reason) => {
  expect(() => DateLayout.parse(layout)).toThrow(reason);
});
