import { ok, strictEqual } from 'node:assert';
import { totalCalls } from '@jsd/core';
import { type BenchSuite, distinctPeers, jsdContender, oddSpans, printedLinks } from '@jsd/testkit';
import { jaeger } from './stores.ts';

export default {
  spans: 1_000_000,
  unit: 'distinct targets',
  load: ({ day, name }) => jaeger.load(name, oddSpans(distinctPeers(day.spanCount), day.day)),
  async contenders({ day, name }) {
    const env = { ...(await jaeger.env(name)), JSD_RULES: 'architecture' };
    const verify = (stdout: string) => {
      const links = printedLinks(stdout);
      strictEqual(totalCalls(links), day.spanCount);
      ok(day.spanCount <= 100_000 || links.some(({ child }) => child === '(other hosts)'));
    };
    return [{ ...jsdContender('jsd-cassandra', day, env), printsLinks: false, verify }];
  },
  targets: [{ of: 'jsd', metric: 'memory', atMost: 256 }],
} satisfies BenchSuite;
