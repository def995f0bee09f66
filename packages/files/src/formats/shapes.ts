import { type Keep, Shape, whole } from '../json/shape.ts';

// Older OTLP says instrumentationLibrarySpans for scopeSpans, and Tempo batches for resourceSpans.
export const SCOPE_KEYS = ['scopeSpans', 'instrumentationLibrarySpans'];
export const RESOURCE_KEYS = ['resourceSpans', 'batches'];
export const REPLY_KEYS = ['data', 'result', ...RESOURCE_KEYS];
export const SPLIT_KEYS = [...REPLY_KEYS, ...SCOPE_KEYS, 'spans'];
/** The collector's file exporter may write every signal to one file. */
export const OTHER_SIGNALS = ['resourceMetrics', 'resourceLogs', 'resourceProfiles'];

export interface Shapes {
  /** Of an object in a list of `spans`. */
  readonly span: Shape;
  /** Of any other, which may be a span too. */
  readonly outer: Shape;
}

/**
 * Every member that a decoder reads. Keys come in any order, so an object's format is not known
 * until its end, and one shape has to serve all formats.
 */
export function shapesFor(tagKeys: readonly string[]): Shapes {
  const process = new Shape(whole('serviceName'));
  const jaeger = {
    ...whole('traceID', 'spanID', 'parentSpanID', 'startTime', 'duration', 'processID'),
    references: new Shape(whole('traceID', 'spanID')),
    process,
    // A list of keys and values in Jaeger, and a map in Zipkin.
    tags: new Shape(whole('key', 'value', 'error'), { listedKeys: tagKeys }),
  };

  const value = new Shape(whole('stringValue', 'boolValue', 'intValue', 'doubleValue'));
  const attributes = (listedKeys: readonly string[]) =>
    new Shape({ key: 'whole', value }, { listedKeys });
  const otlp = {
    ...whole('traceId', 'spanId', 'parentSpanId', 'kind', 'startTimeUnixNano', 'endTimeUnixNano'),
    links: new Shape(whole('traceId', 'spanId')),
    status: new Shape(whole('code')),
    attributes: attributes(tagKeys),
  };

  const endpoint = new Shape(whole('serviceName', 'ipv4', 'ipv6', 'port'));
  const zipkin = {
    ...whole('traceId', 'id', 'parentId', 'kind', 'shared', 'timestamp', 'duration'),
    localEndpoint: endpoint,
    remoteEndpoint: endpoint,
    annotations: new Shape({ ...whole('timestamp', 'value'), endpoint }),
    binaryAnnotations: new Shape({ ...whole('key', 'value'), endpoint }),
  };

  const aroundSpans = {
    ...each(SPLIT_KEYS, 'split'),
    ...each(OTHER_SIGNALS, new Shape({}, { listedKeys: [] })),
    resource: new Shape({ attributes: attributes(['service.name']) }),
    processes: new Shape({}, { others: process }),
    ...whole('error', 'errors', 'callCount'),
  };
  return {
    span: new Shape({ ...jaeger, ...otlp }),
    outer: new Shape({ ...jaeger, ...otlp, ...zipkin, ...aroundSpans }),
  };
}

function each(names: readonly string[], keep: Keep): Record<string, Keep> {
  return Object.fromEntries(names.map((name) => [name, keep]));
}
