import { match, strictEqual } from 'node:assert';
import { totalCalls } from '@jsd/core';
import { ODD_DAYS, oddSpans } from '../day/odd-days.ts';
import { printedLinks } from '../day/seeded-day.ts';
import type { Env } from '../run-bin.ts';
import { bundledBin } from './compile.ts';
import type { BenchStore, BenchSuite, Contender, Target } from './suite.ts';

const CAP_MIB = 512;
// The kernel refuses memory past the cap, and Node gets the heap that it would choose in a container
// of that size. Stacks count in full, used or not, so they are made smaller.
const CAPPED_NODE = [
  'prlimit',
  `--data=${CAP_MIB * 2 ** 20}`,
  `--stack=${2 * 2 ** 20}`,
  process.execPath,
  `--max-old-space-size=${CAP_MIB / 2}`,
  '--max-semi-space-size=1',
];
const FAILS_ALOUD = ['sh', '-c', '"$@" 2>&1; test $? = 1', 'sh'];

/** `jsd graph` under the cap. It must count `outcome` calls, or fail with those words. */
export function cappedContender(
  name: string,
  args: readonly string[],
  env: Env,
  outcome: number | RegExp,
): Contender {
  const command = [...CAPPED_NODE, bundledBin('jsd'), 'graph', ...args, '--format', 'json'];
  const common = { name, env: { SPARK_MASTER: 'local', ...env } };
  return typeof outcome === 'number'
    ? { ...common, command, verify: (out) => strictEqual(totalCalls(printedLinks(out)), outcome) }
    : { ...common, command: [...FAILS_ALOUD, ...command], verify: (out) => match(out, outcome) };
}

export function underCap(of: string): Target {
  return { of, metric: 'memory', atMost: CAP_MIB };
}

/** Each of the odd days in each of `stores`. They have sizes of their own, whatever the scale. */
export function limitsSuite(stores: Readonly<Record<string, BenchStore>>): BenchSuite {
  const cases = Object.entries(stores).flatMap(([label, store]) =>
    ODD_DAYS.map((odd) => ({
      name: `${label}/${odd.name}`,
      storedAs: `odd_${label}_${odd.name}`.replace(/\W/g, '_'),
      store,
      odd,
    })),
  );
  return {
    spans: cases.length,
    unit: 'days',
    async load({ day }) {
      for (const { store, storedAs, odd } of cases)
        await store.load(storedAs, oddSpans(odd, day.day));
    },
    contenders: ({ day }) =>
      Promise.all(
        cases.map(async ({ name, store, storedAs, odd }) =>
          cappedContender(name, ['--date', day.day], await store.env(storedAs), odd.outcome),
        ),
      ),
    targets: [
      ...cases.map(({ name }) => underCap(name)),
      ...Object.keys(stores).map(
        (label): Target => ({
          of: `${label}/ids-with-one-prefix`,
          metric: 'wall',
          atMost: 1.5,
          times: `${label}/random-ids`,
        }),
      ),
    ],
  };
}
