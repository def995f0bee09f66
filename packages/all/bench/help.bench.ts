import { match } from 'node:assert';
import { type BenchSuite, binPath } from '@jsd/testkit';

export default {
  spans: 1,
  unit: 'start',
  async load() {},
  contenders: async () => [
    { name: 'node', command: [process.execPath, '--eval', '0'] },
    {
      name: 'help',
      command: [process.execPath, binPath('jsd'), '--help'],
      verify: (stdout) => match(stdout, /help settings/),
    },
  ],
  targets: [{ of: 'help', metric: 'wall', atMost: 0.1, over: 'node' }],
} satisfies BenchSuite;
