import { ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Link } from '@jsd/core';
import { type BenchSuite, printedLinks } from '@jsd/testkit';
import { leanJaeger } from './stores.ts';
import { graphContender, serverPid } from './suite.ts';

const LARGE_LINK = 50_000;
const MOST_ERROR = 0.15;

let largestError: string | undefined;

/** The largest share by which an estimate misses one of the large links. */
function errorOf(estimates: readonly Link[], large: readonly Link[]): number {
  const errors = large.map(({ parent, child, callCount }) => {
    const estimate = estimates.find((each) => each.parent === parent && each.child === child);
    return Math.abs((estimate?.callCount ?? 0) / callCount - 1);
  });
  return Math.max(0, ...errors);
}

export default {
  spans: 10_000_000,
  schema: 'jaeger',
  load: ({ day, name }) => leanJaeger.load(name, day.spans()),
  serverPid,

  async contenders({ day, name, dir }) {
    const env = await leanJaeger.env(name);
    const links: Link[] = JSON.parse(readFileSync(join(dir, 'right-links.json'), 'utf8'));
    const large = links.filter(({ callCount }) => callCount >= LARGE_LINK);
    const verify = (stdout: string) => {
      ok(JSON.parse(stdout).sample < 0.011);
      if (large.length === 0) return;
      const error = errorOf(printedLinks(stdout), large);
      const verdict = error <= MOST_ERROR ? 'met   ' : 'MISSED';
      largestError = `${verdict}  1% error on the ${large.length} links of 50,000 calls or more: ${error.toFixed(3)} (at most ${MOST_ERROR})`;
    };
    return [
      // Measured once, as a peer is.
      { ...graphContender('jsd', day, env), printsLinks: true, isPeer: true },
      { ...graphContender('1%', day, env, ['--sample', '1%']), verify },
    ];
  },

  report: async () => (largestError === undefined ? [] : [largestError]),

  targets: [
    { of: '1%', metric: 'wall', atMost: 0.05, times: 'jsd' },
    { of: 'jsd', metric: 'memory', atMost: 160 },
  ],
} satisfies BenchSuite;
