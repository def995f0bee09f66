import { strictEqual } from 'node:assert';
import { dayOf } from '@jsd/core';
import { type BenchSuite, compileScript, jsdContender, sharedSearch } from '@jsd/testkit';
import { ensureIndex, ONE_SHARD, putDocuments } from '../e2e/indices.ts';
import { toDocument } from '../e2e/jaeger-documents.ts';

const SPANS_PER_REQUEST = 2000;

/** A day in the shape of Jaeger 2.20 on Elasticsearch 9, read by jsd and by each of `drains`. */
export function searchSuite(mappings: object, drains: readonly string[]): BenchSuite {
  return {
    spans: 500_000,
    schema: 'jaeger',

    async load({ day, name }) {
      const server = await sharedSearch('es9');
      const indexOf = (timeUs: number) => `${name}-jaeger-span-${dayOf(timeUs)}`;
      const settings = { ...ONE_SHARD, refresh_interval: -1, 'translog.durability': 'async' };
      for (const timeUs of [day.window.fromUs - 1, day.window.fromUs, day.window.toUs]) {
        await ensureIndex(server, indexOf(timeUs), { settings, mappings });
      }
      const count = async () => {
        await server.request('POST', `/${name}-*/_refresh`);
        return (await server.request<{ count: number }>('GET', `/${name}-*/_count`)).count;
      };
      // A load that was cut short goes on where it ended.
      let loaded = await count();
      let inFlight: Promise<void> | undefined;
      for (const spans of day.batches(SPANS_PER_REQUEST)) {
        loaded -= spans.length;
        if (loaded >= 0) continue;
        const documents = spans.map((span) => [indexOf(span.startUs), toDocument(span)] as const);
        await inFlight;
        inFlight = putDocuments(server, documents);
      }
      await inFlight;
      strictEqual(await count(), day.spanCount, `Delete the indices ${name}-* and load again.`);
      await server.request('POST', `/${name}-*/_flush`);
    },

    async contenders({ day, name }) {
      const { url } = await sharedSearch('es9');
      const script = await compileScript('packages/search/bench/drain.ts');
      return [
        jsdContender('jsd-elasticsearch9', day, { ES_NODES: url, ES_INDEX_PREFIX: name }),
        ...drains.map((way) => ({
          name: way,
          command: [process.execPath, script, `${url}/${name}-jaeger-span-*`, way],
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
