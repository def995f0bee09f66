import { expect, test } from '@jest/globals';
import { parseDay, parseDays, splitByDay, UsageError } from '@jsd/core';

const now = new Date('2027-01-01T00:10:00Z');

test.each([
  ['2026-12-21', '2026-12-21'],
  [' 2026/12/21\n', '2026-12-21'],
  ['2026.1.2', '2026-01-02'],
  ['20261221', '2026-12-21'],
  ['2026-12-21T23:59:59.123Z', '2026-12-21'],
  ['2026-12-21 23:59', '2026-12-21'],
  ['2026-12-21T00:30:00+01:00', '2026-12-20'],
  ['2026-12-21T23:30:00-0100', '2026-12-22'],
  ['TODAY', '2027-01-01'],
  ['yesterday', '2026-12-31'],
])('%j is %s', (text, day) => {
  expect(parseDay(text, now)).toBe(day);
});

test.each([
  ['01/02/2026', /ambiguous/],
  ['2026-02-30', /not a day/],
  ['2026-02-30T10:00:00Z', /not a day/],
  ['2026-12-21T25:00:00Z', /not a day/],
  ['1969-12-31', /not a day/],
  ['', /not a day/],
  ['today..', /not a day/],
  ['today..yesterday', /ends before it starts/],
  ['2020-01-01..today', /at most 366/],
  ['today..today..today', /not a range/],
])('%j is refused', (text, reason) => {
  expect(() => parseDays(text, now)).toThrow(reason);
  expect(() => parseDays(text, now)).toThrow(UsageError);
});

test('a range includes both ends', () => {
  const days = splitByDay(parseDays('2026-12-30..today', now)).map(({ day }) => day);
  expect(days).toEqual(['2026-12-30', '2026-12-31', '2027-01-01']);
});
