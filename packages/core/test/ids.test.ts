import { expect, test } from '@jest/globals';
import { canonicalSpanId, canonicalTraceId } from '@jsd/core';

test('an id is padded and lower-cased', () => {
  expect(canonicalSpanId('aB')).toBe('00000000000000ab');
  expect(canonicalTraceId('aB')).toBe('000000000000000000000000000000ab');
});

test.each(['', 'xyz', 'XYZ', '0x1f', 'ab\n', '1'.repeat(33), 17, null])('%j is no id', (text) => {
  expect([canonicalSpanId(text), canonicalTraceId(text)]).toEqual([undefined, undefined]);
});
