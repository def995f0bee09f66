import type { Client } from 'cassandra-driver';
import { type Attributes, jaegerTagsOf, resourceOf } from '../day/attributes.ts';
import type { SeededSpan } from '../day/seeded-trace.ts';
import { hex, list, long, values } from './cells.ts';
import { insertByTrace } from './insert-by-trace.ts';

/** Jaeger wrote a parent as the `field` up to 1.4, then as a `reference`, and from 2.18 as `both`. */
export type ParentStyle = 'field' | 'reference' | 'both';

const ZERO_ID = '0000000000000000';
const NO_ITEMS = Buffer.alloc(4);

/** Writes spans into `traces` as Jaeger does, but many times faster. */
export async function insertJaegerSpans(
  client: Client,
  keyspace: string,
  spans: Iterable<SeededSpan>,
  parents: ParentStyle = 'reference',
): Promise<void> {
  const query = `INSERT INTO ${keyspace}.traces (trace_id, span_id, span_hash, parent_id, operation_name,
    flags, start_time, duration, tags, logs, refs, process) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`;
  await insertByTrace(client, query, spans, (span) => cellsOf(span, parents));
}

function cellsOf(span: SeededSpan, parents: ParentStyle): unknown[] {
  const { traceId, id, parentId, link } = span;
  const references = [
    ...(parentId && parents !== 'field' ? [reference('child-of', traceId, parentId)] : []),
    ...(link ? [reference('follows-from', link.traceId, link.spanId)] : []),
  ];
  return [
    hex(traceId),
    hex(id),
    // In place of Jaeger's hash of the span: enough to tell apart the two halves of a shared one.
    Buffer.from(span.kind.padEnd(8)),
    hex((parents !== 'reference' && parentId) || ZERO_ID),
    span.name,
    1,
    long(span.startUs),
    long(span.durationUs),
    tagList(jaegerTagsOf(span)),
    NO_ITEMS,
    list(references),
    remembered(processes, span.service, () =>
      values([Buffer.from(span.service), tagList(resourceOf(span.service))]),
    ),
  ];
}

const processes = new Map<string, Buffer>();
const tags = new Map<string, Buffer>();

function remembered(cache: Map<string, Buffer>, key: string, encode: () => Buffer): Buffer {
  if (cache.size > 10_000) cache.clear();
  const bytes = cache.get(key) ?? encode();
  cache.set(key, bytes);
  return bytes;
}

function tagList(attributes: Attributes): Buffer {
  return list(
    Object.entries(attributes).map(([key, value]) =>
      remembered(tags, `${key} ${typeof value} ${value}`, () => tag(key, value)),
    ),
  );
}

// Jaeger fills the fields of the other types with their zeros.
function tag(key: string, value: Attributes[string]): Buffer {
  const type = { string: 'string', boolean: 'bool' }[typeof value as string] ?? 'int64';
  return values([
    Buffer.from(key),
    Buffer.from(type),
    Buffer.from(typeof value === 'string' ? value : ''),
    Buffer.of(value === true ? 1 : 0),
    long(typeof value === 'number' ? value : 0),
    long(0),
    null,
  ]);
}

function reference(type: string, traceId: string, spanId: string): Buffer {
  return values([Buffer.from(type), hex(traceId), hex(spanId)]);
}
