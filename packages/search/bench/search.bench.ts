import { strictEqual } from 'node:assert';
import { dayOf } from '@jsd/core';
import { type BenchSuite, compileScript, jsdContender, sharedSearch } from '@jsd/testkit';
import { dropIndices, ensureIndex, ONE_SHARD, putDocuments } from '../e2e/indices.ts';
import { SPAN_MAPPINGS, toDocument } from '../e2e/jaeger-documents.ts';

const SPANS_PER_REQUEST = 2000;

/** A day in the shape of Jaeger 2.20, with its mapping, on Elasticsearch 9. */
const suite: BenchSuite = {
  spans: 500_000,
  schema: 'jaeger',

  async load({ day, name }) {
    const server = await sharedSearch('es9');
    await dropIndices(server, `${name}-*`);
    const indexOf = (timeUs: number) => `${name}-jaeger-span-${dayOf(timeUs)}`;
    const settings = { ...ONE_SHARD, refresh_interval: -1, 'translog.durability': 'async' };
    for (const timeUs of [day.window.fromUs - 1, day.window.fromUs, day.window.toUs]) {
      await ensureIndex(server, indexOf(timeUs), { settings, mappings: SPAN_MAPPINGS });
    }
    for (const spans of day.batches(SPANS_PER_REQUEST)) {
      await putDocuments(
        server,
        spans.map((span) => [indexOf(span.startUs), toDocument(span)]),
      );
    }
    await server.request('POST', `/${name}-*/_refresh`);
  },

  async contenders({ day, name }) {
    const { url } = await sharedSearch('es9');
    const script = await compileScript('packages/search/bench/drain.ts');
    const drain = (way: string) => ({
      name: way,
      command: [process.execPath, script, `${url}/${name}-jaeger-span-*`, way],
      verify: (stdout: string) => strictEqual(Number(stdout), day.spanCount),
    });
    const env = { ES_NODES: url, ES_INDEX_PREFIX: name };
    return [jsdContender('jsd-elasticsearch9', day, env), drain('drain'), drain('doc-values')];
  },

  targets: [
    { of: 'jsd', metric: 'wall', atMost: 1.25, times: 'drain' },
    { of: 'jsd', metric: 'memory', atMost: 256 },
    { of: 'doc-values', metric: 'wall', atMost: 0.5, times: 'drain' },
  ],
};

export default suite;
