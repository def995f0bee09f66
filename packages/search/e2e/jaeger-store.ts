import { randomInt } from 'node:crypto';
import { dayOf, sumLinks, type TimeWindow } from '@jsd/core';
import {
  type Jaeger,
  type Search,
  type SeededSpan,
  type StoredLink,
  type StoreUnderTest,
  searchBackend,
  startJaeger,
  toOtlp,
  uniqueName,
} from '@jsd/testkit';
import { dropIndices, loadDocuments, sourcesIn, waitForCount } from './indices.ts';
import { type Shape, SPAN_MAPPINGS, toDocument } from './jaeger-documents.ts';

export interface JaegerStore extends StoreUnderTest {
  readonly prefix: string;
}

export interface RealJaegerStore extends JaegerStore {
  readonly jaeger: Jaeger;
}

/** Jaeger's indices under a prefix of their own, written and read with no Jaeger. */
export function jaegerStore(server: Search, shape?: Shape, prefix = uniqueName('j')): JaegerStore {
  const { admin } = server;
  return {
    prefix,
    env: {
      ES_NODES: server.url,
      ES_INDEX_PREFIX: prefix,
      ...(admin && { ES_USERNAME: admin.username, ES_PASSWORD: admin.password }),
    },
    load: (spans) =>
      loadSpans(server, spans, (span) => `${prefix}-jaeger-span-${dayOf(span.startUs)}`, shape),
    dropSpans: () => dropIndices(server, `${prefix}-jaeger-span-*`),
    stored: (window) => storedLinks(server, `${prefix}*-jaeger-dependencies-*`, window),
    close: () => dropIndices(server, `${prefix}-*`),
  };
}

/** A real Jaeger writes the spans, and answers for the links. */
export async function realJaegerStore(
  server: Search,
  more: Record<string, unknown> = {},
  dateLayouts: { spans?: string; dependencies?: string } = {},
): Promise<RealJaegerStore> {
  const direct = jaegerStore(server);
  const { prefix } = direct;
  // The templates of two Jaegers on one server overlap, and may then not share a priority.
  const own = { shards: 1, replicas: 0, priority: randomInt(1000, 2 ** 30) };
  const indices = {
    spans: { ...own, date_layout: dateLayouts.spans },
    services: own,
    dependencies: { ...own, date_layout: dateLayouts.dependencies },
  };
  const jaeger = await startJaeger(searchBackend(server, prefix, { indices, ...more }));
  let sent = 0;
  return {
    ...direct,
    jaeger,
    async load(spans) {
      await jaeger.send(toOtlp(spans));
      sent += spans.length;
      await waitForCount(server, `${prefix}-jaeger-span-*`, sent);
    },
    async dropSpans() {
      await direct.dropSpans();
      sent = 0;
    },
    stored: (window) => jaeger.dependencies(window),
    async close() {
      await jaeger.stop();
      await direct.close();
    },
  };
}

export function loadSpans(
  server: Search,
  spans: readonly SeededSpan[],
  indexOf: (span: SeededSpan) => string,
  shape?: Shape,
): Promise<void> {
  const documents = spans.map((span) => [indexOf(span), toDocument(span, shape)] as const);
  return loadDocuments(server, documents, SPAN_MAPPINGS);
}

export async function storedLinks(
  server: Search,
  pattern: string,
  { fromUs, toUs }: TimeWindow,
): Promise<StoredLink[]> {
  const query = {
    range: { timestamp: { gte: fromUs / 1000, lt: toUs / 1000, format: 'epoch_millis' } },
  };
  const documents = await sourcesIn<{ dependencies: StoredLink[] }>(server, pattern, query);
  const links = sumLinks(documents.flatMap(({ dependencies }) => dependencies));
  return links.map(({ parent, child, callCount }) => ({ parent, child, callCount }));
}
