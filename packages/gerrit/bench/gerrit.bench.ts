import { strictEqual } from 'node:assert';
import { link, mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  type BenchData,
  type BenchSuite,
  bundledBin,
  bundleScript,
  type Contender,
} from '@jsd/testkit';
import { startFakeGerrit } from '../test/support/fake-gerrit.ts';
import { GROUPS, LINES_PER_LOG, logLines, site } from './traffic.ts';

const ONE_LOG = 'jsd on 200,000 lines';

const logsIn = ({ day }: BenchData) => Math.max(1, Math.round(day.spanCount / LINES_PER_LOG));

function audit(name: string, gerritUrl: string, path: string, logs: number): Contender {
  return {
    name,
    command: [
      process.execPath,
      bundledBin('jsd-gerrit'),
      'audit',
      '--gerritUrl',
      gerritUrl,
      '--eventsPath',
      path,
    ],
    verify(stdout) {
      const documents = stdout
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line));
      const having = (count: number) =>
        documents.filter((each) => each.num_events === count && each.project).length;
      strictEqual(documents.length, GROUPS);
      strictEqual(having(101 * logs), GROUPS / 100);
      strictEqual(having(logs), GROUPS - GROUPS / 100);
    },
  };
}

export default {
  spans: 2_000_000,
  unit: 'audit lines',

  // Every log is a link to the same file: more lines then bring no more groups, and take no disk.
  async load(data) {
    const [first, folder] = [join(data.dir, 'audit_log'), join(data.dir, 'logs')];
    await rm(folder, { recursive: true, force: true });
    await mkdir(folder);
    await writeFile(first, [...logLines()].join(''));
    for (let log = 0; log < logsIn(data); log++)
      await link(first, join(folder, `audit_log.${log}`));
  },

  async contenders(data) {
    const { url } = await startFakeGerrit(site);
    const [logs, folder] = [logsIn(data), join(data.dir, 'logs')];
    return [
      {
        name: 'parse',
        command: [process.execPath, bundleScript('packages/gerrit/bench/parse.ts'), folder],
        verify: (stdout) => strictEqual(Number(stdout), logs * LINES_PER_LOG),
      },
      audit('jsd', url, folder, logs),
      audit(ONE_LOG, url, join(data.dir, 'audit_log'), 1),
    ];
  },

  targets: [
    { of: 'jsd', metric: 'wall', atMost: 2, times: 'parse' },
    { of: 'jsd', metric: 'memory', atMost: 1.25, times: ONE_LOG },
  ],
} satisfies BenchSuite;
