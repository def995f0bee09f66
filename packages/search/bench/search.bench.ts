import { deepStrictEqual, ok } from 'node:assert';
import { type BenchSuite, jsdContender, printedLinks, tempDir } from '@jsd/testkit';
import { jaeger } from './stores.ts';
import { BIN, drainContender, graphContender, searchSuite } from './suite.ts';

const plain = searchSuite(jaeger, 'jaeger', 0.55);

export default {
  ...plain,

  async contenders(data) {
    const { day } = data;
    const env = await jaeger.env(data.name);
    const architecture = day.links({ rules: 'architecture' });
    const withHistory = { ...env, JSD_DETAIL: 'true', JSD_HISTORY_DIR: tempDir('history') };
    return [
      ...(await plain.contenders(data)),
      await drainContender('floor', data, 'jaeger', 'classic', 'sort-keys'),
      {
        ...graphContender('architecture', day, env, ['--rules', 'architecture']),
        verify: (stdout) => deepStrictEqual(printedLinks(stdout), architecture),
      },
      await drainContender('architecture-drain', data, 'jaeger', 'architecture'),
      {
        ...jsdContender(BIN, day, withHistory, 'detail-and-paths'),
        printsLinks: false,
        verify(stdout) {
          const links = printedLinks(stdout);
          ok(links.length > 0 && links.every(({ operations = [] }) => operations.length > 0));
        },
      },
    ];
  },

  targets: [
    ...plain.targets,
    { of: 'jsd', metric: 'serverCpu', atMost: 0.55, times: 'drain' },
    { of: 'architecture', metric: 'wall', atMost: 0.8, times: 'architecture-drain' },
    { of: 'architecture', metric: 'memory', atMost: 160 },
    { of: 'detail-and-paths', metric: 'wall', atMost: 1.5, times: 'jsd' },
    { of: 'detail-and-paths', metric: 'memory', atMost: 256 },
  ],
} satisfies BenchSuite;
