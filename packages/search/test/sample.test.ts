import { expect, test } from '@jest/globals';
import { wholeIds } from '../src/spans/id-space.ts';
import { judgeSample, sampleOf } from '../src/spans/sample.ts';

const SHARES = [0.0001, 0.00037, 0.001, 0.01, 0.1, 1 / 3, 0.5, 0.95, 0.9999];

test.each(SHARES)('a sample of %p has exactly the share that it claims', (wanted) => {
  const { share, pattern } = sampleOf(wanted);
  const expression = new RegExp(`^${pattern}$`);
  const endings = 16 ** 5;
  let matches = 0;
  for (let n = 0; n < endings; n++) if (expression.test((endings + n).toString(16))) matches++;
  expect(matches / endings).toBe(share);
  expect(Math.abs(share / wanted - 1)).toBeLessThan(0.006);
});

test.each(SHARES)("the longest query for %p fits the server's 1,000 characters", (wanted) => {
  const range = { from: `${'a'.repeat(32)}!`, to: `${'b'.repeat(32)}!` };
  const query = wholeIds('id').inRange(range, sampleOf(wanted).pattern);
  expect(JSON.stringify(query).length).toBeLessThan(1000);
});

test.each([
  { sampled: 10_400, all: 1_000_000, warnings: 0 },
  { sampled: 0, all: 1_000_000, warnings: 1 },
  { sampled: 1_000_000, all: 1_000_000, warnings: 1 },
  { sampled: 0, all: 500, warnings: 0 },
])('1% with $sampled of $all spans gives $warnings warnings', ({ sampled, all, warnings }) => {
  expect(judgeSample(sampleOf(0.01), sampled, all)).toHaveLength(warnings);
});
