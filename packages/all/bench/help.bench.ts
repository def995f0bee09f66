import { match } from 'node:assert';
import { type BenchSuite, binPath, bundledBin, type Contender } from '@jsd/testkit';

const help = (name: string, bin: string): Contender => ({
  name,
  command: [process.execPath, bin, '--help'],
  verify: (stdout) => match(stdout, /help settings/),
});

export default {
  spans: 1,
  unit: 'start',
  async load() {},
  contenders: async () => [
    { name: 'node', command: [process.execPath, '--eval', '0'] },
    help('package', binPath('jsd')),
    help('bundle', bundledBin('jsd')),
  ],
  targets: ['package', 'bundle'].map((of) => ({ of, metric: 'wall', atMost: 0.1, over: 'node' })),
} satisfies BenchSuite;
