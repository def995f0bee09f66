import { strictEqual } from 'node:assert';
import { dayOf } from '@jsd/core';
import { type BenchStore, inBatches, type SeededSpan, sharedSearch, toZipkin } from '@jsd/testkit';
import { dropIndices, ensureIndex, ONE_SHARD, putDocuments } from '../e2e/indices.ts';
import { SPAN_MAPPINGS, toDocument } from '../e2e/jaeger-documents.ts';
import { ZIPKIN_MAPPINGS } from '../e2e/zipkin-store.ts';

const SPANS_PER_REQUEST = 2000;
const SETTINGS = { ...ONE_SHARD, refresh_interval: -1, 'translog.durability': 'async' };

function loader(
  stem: string,
  mappings: object,
  documentOf: (span: SeededSpan) => unknown,
): BenchStore['load'] {
  return async (name, spans) => {
    const server = await sharedSearch('es9');
    await dropIndices(server, `${name}-*`);
    let sent = 0;
    let inFlight: Promise<void> | undefined;
    for (const batch of inBatches(spans, SPANS_PER_REQUEST)) {
      const documents = batch.map(
        (span) => [`${name}${stem}${dayOf(span.startUs)}`, documentOf(span)] as const,
      );
      await inFlight;
      for (const index of new Set(documents.map(([each]) => each))) {
        await ensureIndex(server, index, { settings: SETTINGS, mappings });
      }
      inFlight = putDocuments(server, documents);
      sent += batch.length;
    }
    await inFlight;
    await server.request('POST', `/${name}-*/_refresh`);
    await server.request('POST', `/${name}-*/_flush`);
    strictEqual((await server.request<{ count: number }>('GET', `/${name}-*/_count`)).count, sent);
  };
}

function jaegerIndices(mappings: object): BenchStore {
  return {
    load: loader('-jaeger-span-', mappings, (span) => toDocument(span)),
    env: async (name) => ({
      STORAGE: 'elasticsearch',
      ES_NODES: (await sharedSearch('es9')).url,
      ES_INDEX_PREFIX: name,
    }),
  };
}

/** Spans in the shape of Jaeger 2.20, under its own mapping. */
export const jaeger = jaegerIndices(SPAN_MAPPINGS);

const { traceID, startTimeMillis, tag } = SPAN_MAPPINGS.properties;

/**
 * The same documents, with only what jsd searches by indexed. Jaeger's own mapping makes a Lucene
 * document of every tag, 19 to a span, which takes far longer to load.
 */
export const leanJaeger = jaegerIndices({
  dynamic: false,
  properties: { traceID, startTimeMillis, tag },
});

export const zipkin: BenchStore = {
  load: loader('-span-', ZIPKIN_MAPPINGS, toZipkin),
  env: async (name) => ({
    STORAGE_TYPE: 'elasticsearch',
    ES_HOSTS: (await sharedSearch('es9')).url,
    ES_INDEX: name,
  }),
};
