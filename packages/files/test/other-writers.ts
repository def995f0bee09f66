import { jaegerTrace, otlp, TRACE_ID } from './one-trace.ts';

// The same trace, as writers leave it that are neither Jaeger's API nor the collector.

const [START, END] = ['2026-03-14T08:00:00.000001Z', '2026-03-14T08:00:00.000251Z'];
const base64 = (hex) => Buffer.from(hex, 'hex').toString('base64');
const asFields = (tags, prefix = '') =>
  Object.fromEntries(
    Object.entries(tags).map(([key, value]) => [prefix + key.replaceAll('.', '@'), value]),
  );
const mapOf = (list = []) =>
  Object.fromEntries(list.map(({ key, value }) => [key, value.stringValue ?? value]));

const jaegerSpans = jaegerTrace.spans.map(({ processID, ...span }) => ({
  ...span,
  process: jaegerTrace.processes[processID],
}));
const documents = jaegerSpans.map((span) => ({
  ...span,
  tags: [],
  tag: asFields(mapOf(span.tags)),
}));
const hits = documents.map((_source) => ({ _index: 'jaeger-span-2026-03-14', _id: 'a', _source }));

const jaegerProtobuf = jaegerSpans.map(({ spanID, references, tags, process }) => ({
  traceId: base64(TRACE_ID),
  spanId: base64(spanID),
  references: references.map((each) => ({
    traceId: base64(TRACE_ID),
    spanId: base64(each.spanID),
  })),
  startTime: START,
  duration: '0.000250s',
  tags: tags.map(({ key, value }) =>
    value === true ? { key, vType: 'BOOL', vBool: true } : { key, vStr: value },
  ),
  process,
}));

const otel = otlp.resourceSpans.flatMap(({ resource, scopeSpans }) =>
  scopeSpans[0].spans.map((span) => ({
    id: span.spanId,
    parent: span.parentSpanId || undefined,
    kind: span.kind === 2 ? 'SERVER' : 'CLIENT',
    failed: span.status !== undefined,
    attributes: mapOf(span.attributes),
    resource: mapOf(resource.attributes),
  })),
);
const goAttributes = (attributes) =>
  Object.entries(attributes).map(([Key, Value]) => ({ Key, Value: { Type: 'STRING', Value } }));

export const OTHER_WRITERS = {
  "Jaeger's documents with tags as fields": documents,
  "Jaeger's documents in a search reply": [
    { timed_out: false, _shards: { failed: 0 }, hits: { total: { value: 3 }, hits } },
  ],
  "Jaeger's documents from elasticdump": hits,
  "Jaeger's protobuf JSON": jaegerProtobuf,
  "Jaeger's protobuf JSON in batches": jaegerProtobuf.map(({ process, ...span }) => ({
    spans: [span],
    process,
  })),
  "Tempo's reply": [{ trace: otlp, metrics: { inspectedBytes: 1 } }],
  "the Python SDK's console": otel.map((span) => ({
    context: { trace_id: `0x${TRACE_ID}`, span_id: `0x${span.id}`, trace_state: '[]' },
    kind: `SpanKind.${span.kind}`,
    parent_id: span.parent ? `0x${span.parent}` : null,
    start_time: START,
    end_time: END,
    status: { status_code: span.failed ? 'ERROR' : 'UNSET' },
    attributes: span.attributes,
    links: [],
    resource: { attributes: span.resource, schema_url: '' },
  })),
  "the Go SDK's console": otel.map((span) => ({
    SpanContext: { TraceID: TRACE_ID, SpanID: span.id },
    Parent: { TraceID: TRACE_ID, SpanID: span.parent ?? '0000000000000000' },
    SpanKind: span.kind === 'SERVER' ? 2 : 3,
    StartTime: START,
    EndTime: END,
    Attributes: goAttributes(span.attributes),
    Links: null,
    Status: { Code: span.failed ? 'Error' : 'Unset' },
    Resource: goAttributes(span.resource),
  })),
  "Data Prepper's documents": otel.map((span) => ({
    traceId: TRACE_ID,
    spanId: span.id,
    parentSpanId: span.parent ?? '',
    kind: `SPAN_KIND_${span.kind}`,
    startTime: START,
    endTime: END,
    serviceName: span.resource['service.name'],
    'status.code': span.failed ? 2 : 0,
    ...asFields(span.attributes, 'span.attributes.'),
    ...asFields(span.resource, 'resource.attributes.'),
  })),
  "the OpenSearch exporter's documents": otel.map((span) => ({
    traceId: TRACE_ID,
    spanId: span.id,
    parentSpanId: span.parent ?? '',
    kind: span.kind === 'SERVER' ? 'Server' : 'Client',
    startTime: START,
    endTime: END,
    status: { code: span.failed ? 'Error' : 'Unset' },
    attributes: span.attributes,
    resource: span.resource,
  })),
};
