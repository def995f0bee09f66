import { expect, test } from '@jest/globals';
import { expectBetween, expectOneOf, warnsOfLoss } from '../src/faults/oracle.ts';

const link = (child, callCount, errorCount = 0) => ({
  parent: 'web',
  child,
  callCount,
  errorCount,
});
const earlier = [link('cart', 2, 1), link('pay', 1)];
const whole = [link('ads', 1), link('cart', 4, 1), link('pay', 2)];

test.each([
  ['a count that fell', [link('cart', 1, 1), link('pay', 2)], /callCount .* fell from 2 to 1/],
  ['errors that fell', [link('cart', 4), link('pay', 2)], /errorCount .* fell from 1 to 0/],
  ['a link that went', [link('cart', 4, 1)], /web to pay fell from 1 to 0/],
  ['a call counted twice', [link('cart', 5, 1), link('pay', 2)], /is 5, of only 4/],
  ['a link that does not exist', [...whole, link('cart-balancer', 1)], /does not exist/],
])('a partial read may not leave %s', (_, stored, complaint) => {
  expect(() => expectBetween(stored, earlier, whole, '')).toThrow(complaint);
});

test('a failed write may mix two graphs only where each link is written apart', () => {
  const mixed = [link('cart', 4, 1), link('pay', 1)];
  expect(() => expectOneOf(mixed, [earlier, whole], true, '')).not.toThrow();
  expect(() => expectOneOf(mixed, [earlier, whole], false, '')).toThrow('no run found');
  expect(() => expectOneOf(mixed.slice(1), [earlier, whole], true, '')).toThrow('no run found');
});

test.each([
  ['warn', '3 hours that had calls now have no spans.', true],
  ['warn', 'Reading failed; trying again (1 of 3)', false],
  ['warn', 'Today now gives 5 calls, which replace the 9 calls stored before.', false],
  ['info', 'Spans are missing.', false],
])('whether the %s "%s" excuses a short count: %s', (level, msg, excuses) => {
  expect(warnsOfLoss({ logs: [{ level, msg }] })).toBe(excuses);
});
