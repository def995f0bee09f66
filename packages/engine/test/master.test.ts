import { expect, test } from '@jest/globals';
import { threadsWithin } from '../src/runner/master.ts';

const host = { cores: 64, cpuQuota: 'max 100000', memoryBytes: 256 * 2 ** 30 };

test.each([
  { limit: 'none', limits: {}, threads: 64 },
  { limit: 'none, in control groups v1', limits: { cpuQuota: '-1 100000' }, threads: 64 },
  { limit: '2.5 CPUs', limits: { cpuQuota: '250000 100000' }, threads: 2 },
  { limit: 'a tenth of a CPU', limits: { cpuQuota: '10000 100000' }, threads: 1 },
  { limit: '1 GiB', limits: { memoryBytes: 2 ** 30 }, threads: 4 },
  { limit: '128 MiB', limits: { memoryBytes: 2 ** 27 }, threads: 1 },
])('local[*] under a limit of $limit is $threads', ({ limits, threads }) => {
  expect(threadsWithin({ ...host, ...limits })).toBe(threads);
});
