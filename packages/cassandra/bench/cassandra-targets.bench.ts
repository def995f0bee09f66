import { ok, strictEqual } from 'node:assert';
import { totalCalls } from '@jsd/core';
import { type BenchSuite, distinctPeers, jsdContender, oddSpans, printedLinks } from '@jsd/testkit';
import { jaeger } from './stores.ts';

const HEAPS = {
  'free-heap': undefined,
  // Half of a container of 256 MiB.
  'small-heap': '--max-old-space-size=128 --max-semi-space-size=1',
};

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
    return Object.entries(HEAPS).map(([heap, NODE_OPTIONS]) => ({
      ...jsdContender('jsd-cassandra', day, { ...env, NODE_OPTIONS }, heap),
      printsLinks: false,
      verify,
    }));
  },
  targets: Object.keys(HEAPS).map((of) => ({ of, metric: 'memory' as const, atMost: 256 })),
} satisfies BenchSuite;
