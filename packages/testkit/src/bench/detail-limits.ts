import { match } from 'node:assert';
import { join } from 'node:path';
import { DEEP_CHAIN, oddSpans } from '../day/odd-days.ts';
import type { SeededSpan } from '../day/seeded-trace.ts';
import { type BenchStore, type BenchSuite, jsdContender, type Target } from './suite.ts';

const WARNINGS = {
  names: /^(?=.*more than 200 distinct names)(?=.*The paths leave out)/s,
  chain: /The paths leave out/,
};
const WITH_LOG = ['sh', '-c', '"$@" 2>&1', 'sh'];

function* withOwnNames(spans: Iterable<SeededSpan>): Generator<SeededSpan> {
  for (const span of spans) yield { ...span, name: `${span.name} ${span.id}` };
}

/**
 * The plain job beside one that keeps operations, examples and paths in the history: on a day on
 * which every span has its own name, and on a trace 100,000 deep.
 */
export function detailLimitsSuite(store: BenchStore): BenchSuite {
  return {
    spans: 500_000,
    async load({ day, name }) {
      await store.load(`${name}_names`, withOwnNames(day.spans()));
      await store.load(`${name}_chain`, oddSpans(DEEP_CHAIN, day.day));
    },
    async contenders({ day, name, dir }) {
      const pairs = Object.entries(WARNINGS).map(async ([odd, warning]) => {
        const env = await store.env(`${name}_${odd}`);
        const plain = { ...jsdContender('jsd', day, env, odd), printsLinks: false };
        const detailed = {
          name: `${odd}, detail`,
          command: [...WITH_LOG, ...plain.command],
          env: { ...plain.env, JSD_HISTORY_DIR: join(dir, odd) },
          verify: (output: string) => match(output, warning),
        };
        return [plain, detailed];
      });
      return (await Promise.all(pairs)).flat();
    },
    targets: Object.keys(WARNINGS).flatMap((odd): Target[] => [
      { of: `${odd}, detail`, metric: 'wall', atMost: 1.5, times: odd },
      { of: `${odd}, detail`, metric: 'memory', atMost: 256 },
    ]),
  };
}
