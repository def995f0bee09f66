import { dayOf, sumLinks } from '@jsd/core';
import {
  type Search,
  type StoredLink,
  type StoreUnderTest,
  toZipkin,
  uniqueName,
} from '@jsd/testkit';
import { dropIndices, loadDocuments, sourcesIn } from './indices.ts';

/** What a strict Zipkin indexes when its search is off. */
export const ZIPKIN_MAPPINGS = {
  dynamic: false,
  properties: { traceId: { type: 'keyword' }, timestamp: { type: 'long' } },
};

/** Zipkin's indices under a prefix of their own, written and read with no Zipkin. */
export function zipkinStore(server: Search): StoreUnderTest & { readonly prefix: string } {
  const prefix = uniqueName('z');
  return {
    prefix,
    env: { STORAGE_TYPE: 'elasticsearch', ES_HOSTS: server.url, ES_INDEX: prefix },
    load: (spans) =>
      loadDocuments(
        server,
        spans.map((span) => [`${prefix}-span-${dayOf(span.startUs)}`, toZipkin(span)]),
        ZIPKIN_MAPPINGS,
      ),
    dropSpans: () => dropIndices(server, `${prefix}-span-*`),
    stored: async ({ fromUs }) =>
      sumLinks(await sourcesIn<StoredLink>(server, `${prefix}-dependency-${dayOf(fromUs)}`)),
    close: () => dropIndices(server, `${prefix}-*`),
  };
}
