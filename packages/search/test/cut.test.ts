import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { cut } from '../src/spans/cut.ts';
import { wholeIds } from '../src/spans/id-space.ts';

const ids = wholeIds('traceID');
const repeated = (key: string, times: number) => Array<string>(times).fill(key);

test('parts follow the sample, not the range', () => {
  const sample = [...'0123456789abcdef'].map((digit) => `abcabc${digit}`);
  expect(cut({}, sample, 2)).toEqual([
    { to: 'abcabc8', share: 0.5 },
    { from: 'abcabc8', share: 0.5 },
  ]);
});

test('a large trace gets a part to itself, which is not cut again', () => {
  const parts = cut({}, ['1', ...repeated('7', 14), '70'], 2);
  expect(parts[1]).toEqual({ from: '7', to: '7!', share: 14 / 16 });
  expect(cut({ from: '7', to: '7!' }, repeated('7', 16), 2)).toHaveLength(1);
});

test('with no usable id in the sample, the range stays whole', () => {
  expect(cut({ to: '5' }, [], 4)).toEqual([{ to: '5', share: 0 }]);
});

test('a bound is no longer than it has to be', () => {
  expect(cut({}, ['1234', '1299', '1567', '1600'], 2)[0]).toEqual({ to: '15', share: 0.5 });
});

test('parts tile the range in order, and a range of several keys is always cut', () => {
  const key = fc.stringMatching(/^[1-3][0-2]{0,2}$/);
  fc.assert(
    fc.property(
      fc.array(key, { minLength: 16, maxLength: 60 }),
      fc.integer({ min: 2, max: 40 }),
      (sample, count) => {
        const range = { from: sample.toSorted()[0], to: '4' };
        const parts = cut(range, sample, count);
        expect(parts.map(({ from }) => from)).toEqual([
          range.from,
          ...parts.slice(0, -1).map(({ to }) => to),
        ]);
        expect(parts.at(-1)?.to).toBe('4');
        expect(parts.length).toBeGreaterThan(1);
        for (const { from = '', to = '', share } of parts) {
          expect(from < to).toBe(true);
          expect(share).toBe(
            sample.filter((each) => each >= from && each < to).length / sample.length,
          );
        }
      },
    ),
  );
});

test('every spelling of an id has one key', () => {
  expect(['a0', '00000000000000a0', 'a0'.padStart(32, '0')].map(ids.keyOf)).toEqual([
    'a0',
    'a0',
    'a0',
  ]);
});
