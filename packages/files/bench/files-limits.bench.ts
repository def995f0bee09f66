import { match, strictEqual } from 'node:assert';
import { join } from 'node:path';
import { totalCalls } from '@jsd/core';
import { type BenchSuite, binPath, type Contender, printedLinks } from '@jsd/testkit';
import { ODD_INPUTS, type OddInput } from './odd-inputs.ts';

// The heap that Node gives itself in a container of 512 MiB.
const HEAP_MIB_UNDER_CAP = 256;
const FAILS_ALOUD = ['sh', '-c', '"$@" 2>&1; test $? = 1', 'sh'];

function contender(
  { name, outcome, heapMiB = HEAP_MIB_UNDER_CAP }: OddInput,
  dir: string,
): Contender {
  const jsd = [
    process.execPath,
    `--max-old-space-size=${heapMiB}`,
    binPath('jsd'),
    'graph',
    join(dir, name),
    '--format',
    'json',
  ];
  const env = { SPARK_MASTER: 'local' };
  return typeof outcome === 'number'
    ? {
        name,
        env,
        command: jsd,
        verify: (stdout) => strictEqual(totalCalls(printedLinks(stdout)), outcome),
      }
    : { name, env, command: [...FAILS_ALOUD, ...jsd], verify: (stdout) => match(stdout, outcome) };
}

/** Each input has a size of its own, so the scale makes no difference. */
const suite: BenchSuite = {
  spans: ODD_INPUTS.length,
  unit: 'inputs',
  async load({ dir }) {
    for (const { name, write } of ODD_INPUTS) write(join(dir, name));
  },
  contenders: async ({ dir }) => ODD_INPUTS.map((input) => contender(input, dir)),
  targets: [
    ...ODD_INPUTS.map(({ name }) => ({ of: name, metric: 'memory' as const, atMost: 512 })),
    { of: 'ids-with-one-prefix', metric: 'wall', atMost: 1.25, times: 'random-ids' },
    { of: 'ids-with-one-suffix', metric: 'wall', atMost: 1.25, times: 'random-ids' },
  ],
};

export default suite;
