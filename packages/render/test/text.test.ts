import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { formatCount, formatDuration, formatShare } from '../src/figures.ts';
import { alignColumns, printable } from '../src/index.ts';
import { shorten } from '../src/labels.ts';
import { errorLevel, widthScale } from '../src/link-style.ts';

test.each([
  ['an escape', 'red\u001b[31m', 'red\\u001b[31m'],
  ['an 8-bit escape', '\u009b31m', '\\u009b31m'],
  ['line breaks and tabs', 'a\r\n\tb\u2028', 'a\\r\\n\\tb\\u2028'],
  ['a change of direction', 'gpj.\u202eexe\u2066', 'gpj.\\u202eexe\\u2066'],
  ['a space of no width', 'ca\u200brt', 'ca\\u200brt'],
  ['half a character', '\ud83d', '\\ud83d'],
])('printable spells out %s', (_, text, expected) => {
  expect(printable(text)).toBe(expected);
});

test.each(['café', '支付', 'می\u200cخواهم', '👩\u200d💻', 'a\\b "c"'])(
  'printable leaves %s alone',
  (text) => {
    expect(printable(text)).toBe(text);
  },
);

test('printable leaves no control character, and changes nothing a second time', () => {
  fc.assert(
    fc.property(
      fc.string({
        unit: fc.oneof(fc.string({ unit: 'binary-ascii' }), fc.string({ unit: 'binary' })),
      }),
      (text) => {
        expect(printable(text)).not.toMatch(/\p{Cc}/u);
        expect(printable(printable(text))).toBe(printable(text));
      },
    ),
  );
});

test('columns line up by the width that a terminal gives each character', () => {
  const rows = [
    ['支付', '1'],
    ['cafe\u0301', '22'],
    ['gateway', '333'],
  ];
  expect(alignColumns(rows, ['left', 'right'])).toBe(
    '支付       1\ncafe\u0301      22\ngateway  333\n',
  );
});

test('one very long cell does not widen the other rows', () => {
  const lines = alignColumns(
    [
      ['x'.repeat(5000), '1'],
      ['a', '2'],
    ],
    ['left', 'right'],
  ).split('\n');
  expect(lines.slice(0, 2)).toEqual([`${'x'.repeat(5000)}  1`, 'a  2']);
});

test('counts have separators', () => {
  expect([0, 999, 1000, 1234567].map(formatCount)).toEqual(['0', '999', '1,000', '1,234,567']);
});

test('durations have three figures and a unit', () => {
  expect([0, 0.001, 12.345, 999.6, 61_234].map(formatDuration)).toEqual([
    '0 ms',
    '0.001 ms',
    '12.3 ms',
    '1 s',
    '61.2 s',
  ]);
});

test.each([
  [0, 0, '0%', 'none'],
  [0, 10, '0%', 'none'],
  [1, 1_000_000, '<0.1%', 'low'],
  [9, 1000, '0.9%', 'low'],
  [10, 1000, '1.0%', 'medium'],
  [49, 1000, '4.9%', 'medium'],
  [50, 1000, '5.0%', 'high'],
  [999_999, 1_000_000, '>99.9%', 'high'],
  [7, 7, '100%', 'high'],
])('%i errors in %i calls are %s, which is %s', (errorCount, callCount, rate, level) => {
  expect(formatShare(errorCount, callCount)).toBe(rate);
  expect(errorLevel({ errorCount, callCount })).toBe(level);
});

test('a line is wider with more calls, up to the busiest link', () => {
  expect([0, 25, 100, 400].map(widthScale([{ callCount: 100 }]))).toEqual([1, 3.5, 6, 6]);
  expect(widthScale([{ callCount: 1 }])(1)).toBe(2);
});

test('a long name loses its middle, and never half a character', () => {
  expect(shorten('💳💳💳-payments-💶💶💶', 7)).toBe('💳💳💳…💶💶💶');
  expect(shorten('payment', 7)).toBe('payment');
});
