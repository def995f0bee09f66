import { strictEqual } from 'node:assert';
import {
  type BenchStore,
  type BenchSuite,
  compileScript,
  jsdContender,
  sharedSearch,
} from '@jsd/testkit';

/** A day on Elasticsearch 9, read by jsd and by each of `drains`. */
export function searchSuite(
  store: BenchStore,
  schema: 'jaeger' | 'zipkin',
  drains: readonly string[] = ['drain'],
): BenchSuite {
  return {
    spans: 500_000,
    schema,
    load: ({ day, name }) => store.load(name, day.spans()),

    async contenders({ day, name }) {
      const { url } = await sharedSearch('es9');
      const script = await compileScript('packages/search/bench/drain.ts');
      return [
        jsdContender('jsd-elasticsearch9', day, await store.env(name)),
        ...drains.map((way) => ({
          name: way,
          command: [process.execPath, script, `${url}/${name}-*span-*`, schema, way],
          verify: (stdout: string) => strictEqual(Number(stdout), day.spanCount),
        })),
      ];
    },

    targets: [
      { of: 'jsd', metric: 'wall', atMost: 1.25, times: 'drain' },
      { of: 'jsd', metric: 'memory', atMost: 256 },
    ],
  };
}
