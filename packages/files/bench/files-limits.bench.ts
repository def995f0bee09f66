import { join } from 'node:path';
import { type BenchSuite, cappedContender, underCap } from '@jsd/testkit';
import { ODD_INPUTS } from './odd-inputs.ts';

/** Each input has a size of its own, so the scale makes no difference. */
export default {
  spans: ODD_INPUTS.length,
  unit: 'inputs',
  async load({ dir }) {
    for (const { name, write } of ODD_INPUTS) write(join(dir, name));
  },
  contenders: async ({ dir }) =>
    ODD_INPUTS.map(({ name, env = {}, outcome }) =>
      cappedContender(name, [join(dir, name)], env, outcome),
    ),
  targets: [
    ...ODD_INPUTS.map(({ name, atMostMiB }) => ({
      ...underCap(name),
      ...(atMostMiB && { atMost: atMostMiB }),
    })),
    { of: 'jaeger-ids-with-one-prefix', metric: 'wall', atMost: 1.5, times: 'jaeger-random-ids' },
  ],
} satisfies BenchSuite;
