import { expect, test } from '@jest/globals';
import { HOUR_US, UsageError } from '@jsd/core';
import fc from 'fast-check';
import { hoursSince, timeBefore } from '../src/jaeger/date-math.ts';

// A Tuesday.
const NOW = Date.parse('2026-03-31T10:20:30.400Z');

test.each([
  ['24h', '2026-03-30T10:20:30.400Z'],
  ['30m', '2026-03-31T09:50:30.400Z'],
  ['45s', '2026-03-31T10:19:45.400Z'],
  ['2w', '2026-03-17T10:20:30.400Z'],
  ['1M', '2026-02-28T10:20:30.400Z'],
  ['1y', '2025-03-31T10:20:30.400Z'],
  ['d', '2026-03-30T10:20:30.400Z'],
  ['1d/d', '2026-03-30T00:00:00.000Z'],
  ['0d/w', '2026-03-30T00:00:00.000Z'],
  ['0d/M', '2026-03-01T00:00:00.000Z'],
  ['0d/y', '2026-01-01T00:00:00.000Z'],
  ['1d/d+6h', '2026-03-30T06:00:00.000Z'],
  ['1h-30m/m', '2026-03-31T08:50:00.000Z'],
  ['1h30m', '2026-03-31T08:50:30.400Z'],
  [' now - 2H ', '2026-03-31T08:20:30.400Z'],
  ['1D', '2026-03-30T10:20:30.400Z'],
])('now-%s is %s', (range, time) => {
  expect(new Date(timeBefore(range, NOW)).toISOString()).toBe(time);
});

test.each([
  '',
  '24',
  '1.5h',
  '10ms',
  '2 days',
  '1d/',
  '1d/2d',
  '+1h',
  '1h+2h',
  `${'9'.repeat(30)}y`,
])('"%s" is refused', (range) => {
  expect(() => hoursSince(range, NOW)).toThrow(UsageError);
});

test('the window is widened to whole hours', () => {
  expect(hoursSince('30m', NOW)).toEqual({
    fromUs: Date.parse('2026-03-31T09:00:00Z') * 1000,
    toUs: Date.parse('2026-03-31T11:00:00Z') * 1000,
  });
});

test('any text gives whole hours up to now, or our own error', () => {
  const piece = fc.oneof(
    fc.constantFrom(...'yMwdhHms+-/ .', 'now'),
    fc.nat().map(String),
    fc.nat(40).map(String),
  );
  const step = fc.tuple(
    fc.constantFrom('', '-', '+'),
    fc.nat(400),
    fc.constantFrom(...'yMwdhms', 'd/w', 'h/y'),
  );
  const text = fc.oneof(
    fc.array(piece).map((pieces) => pieces.join('')),
    fc.array(step).map((steps) => steps.flat().join('')),
    fc.string({ unit: 'binary' }),
  );
  let accepted = 0;
  const isSound = (range: string) => {
    try {
      const { fromUs, toUs } = hoursSince(range, NOW);
      accepted++;
      return fromUs >= 0 && fromUs % HOUR_US === 0 && fromUs <= NOW * 1000 && toUs > NOW * 1000;
    } catch (error) {
      return error instanceof UsageError;
    }
  };
  fc.assert(fc.property(text, isSound), { numRuns: 3000 });
  expect(accepted).toBeGreaterThan(100);
});
