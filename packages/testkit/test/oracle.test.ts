import { expect, test } from '@jest/globals';
import {
  expectBetween,
  expectOneOf,
  expectWholeArrivals,
  warnsOfLoss,
} from '../src/faults/oracle.ts';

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

test('a run beside a writer counts each new trace whole or not at all', () => {
  const arrivals = [[link('a1', 2), link('a2', 1)], [link('b1', 1)]];
  const [first, second] = arrivals;
  const judge = (stored) => () => expectWholeArrivals(stored, earlier, arrivals, '');
  expect(judge([...first, ...earlier])).not.toThrow();
  expect(judge([first[0], ...earlier])).toThrow();
  expect(judge([link('b1', 2), ...earlier])).toThrow();
  expect(judge([...second, earlier[0]])).toThrow();
  expect(judge([...earlier, link('pay-balancer', 1)])).toThrow();
});

test.each([
  ['warn', 'Spans were deleted from zipkin during the run, probably by a purge.', true],
  ['warn', 'Going on without a node.', false],
  ['warn', 'The links were stored at LOCAL_ONE.', false],
  ['warn', 'Reading failed; trying again (1 of 3)', false],
  ['warn', 'Today now gives 5 calls, which replace the 9 calls stored before.', false],
  ['info', 'There are no spans for today.', false],
])('whether the %s "%s" excuses a short count: %s', (level, msg, excuses) => {
  expect(warnsOfLoss({ logs: [{ level, msg }] })).toBe(excuses);
});
