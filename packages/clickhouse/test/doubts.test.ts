import { expect, test } from '@jest/globals';
import { windowOfDays } from '@jsd/core';
import { expiryDoubt, lagDoubt } from '../src/doubts.ts';

const window = windowOfDays('2026-03-14');
const nowMs = Date.parse('2026-03-15T01:00Z');

test.each([
  ['', false],
  [' TTL start_time + toIntervalSecond(86400)', true],
  [' TTL start_time + toIntervalSecond(172800)', false],
  [' TTL toDateTime(Timestamp) + toIntervalDay(1)', true],
  [" TTL start_time + toIntervalHour(1) TO VOLUME 'cold', start_time + toIntervalDay(7)", false],
  [" TTL start_time + toIntervalHour(6) WHERE status_code != 'Error'", true],
])('an hour after a day, a table with "%s" may have lost some of it: %s', (ttl, isInDoubt) => {
  const engine = `MergeTree ORDER BY name${ttl} SETTINGS index_granularity = 8192`;
  expect(expiryDoubt({ label: 'spans', engine }, window, nowMs) !== undefined).toBe(isInDoubt);
});

test('a replica is in doubt only if it has not caught up with the end of the window', () => {
  expect(lagDoubt('spans', 3000, window, nowMs)).toBeUndefined();
  expect(lagDoubt('spans', 4000, window, nowMs)).toContain('4,000 seconds behind');
});
