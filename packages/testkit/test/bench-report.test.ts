import { expect, test } from '@jest/globals';
import { medians } from '../src/bench/measure.ts';
import { growthLines, targetLine } from '../src/bench/report.ts';

const jsd = { wall: 12, cpu: 5, memory: 300 };
const results = new Map([
  ['jsd', jsd],
  ['drain', { wall: 10, cpu: 4, memory: 200 }],
]);

test.each([
  [{ metric: 'wall', atMost: 1.2, times: 'drain' }, /^met .* 1\.20 \(at most 1\.2 times drain/],
  [{ metric: 'cpu', atMost: 1.2, times: 'drain' }, /^MISSED .* 1\.25 /],
  [{ metric: 'memory', atMost: 256 }, /^MISSED .* 300 \(at most 256 MiB/],
  [{ metric: 'cpu', atMost: 0.05, times: 'spark' }, /not measured/],
])('the target %j', (target, line) => {
  expect(targetLine({ of: 'jsd', ...target }, results)).toMatch(line);
});

test('time may grow with the data, and memory may not', () => {
  expect(growthLines('jsd', jsd, { wall: 120, cpu: 50, memory: 600 }, 10)).toEqual([
    expect.stringMatching(/^met .* wall/),
    expect.stringMatching(/^MISSED .* memory/),
  ]);
});

test('each metric has a median of its own', () => {
  const runs = [jsd, { wall: 100, cpu: 1, memory: 100 }, { wall: 9, cpu: 2, memory: 400 }];
  expect(medians(runs)).toEqual({ wall: 12, cpu: 2, memory: 300, serverCpu: NaN });
});
