import { expect, test } from '@jest/globals';
import { MAX_SPANS_IN_TRACE, TraceCollector } from '@jsd/core';

test('a trace that may go on in the next page is held back', () => {
  const collector = new TraceCollector();
  collector.add('one', 1);
  collector.add('two', 2);
  expect(collector.take('two').traces).toEqual([[1]]);
  collector.add('two', 3);
  expect(collector.take().traces).toEqual([[2, 3]]);
});

test('a trace past the limit is skipped whole and named', () => {
  const collector = new TraceCollector();
  for (let count = 0; count < MAX_SPANS_IN_TRACE + 10; count++) collector.add('huge', count);
  collector.add('small', 1);
  expect(collector.take()).toEqual({
    traces: [[1]],
    skipped: { count: 1_000_010, examples: ['trace huge has more than 1,000,000 spans'] },
  });
});
