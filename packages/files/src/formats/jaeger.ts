import { isTimeUs, NAMELESS_SERVICE, type SpanTags } from '@jsd/core';
import { isObject, type JsonObject } from '../json/shape.ts';
import type { Reference, UnnamedSpan } from '../table/table-writer.ts';
import * as field from './fields.ts';

/** Reads a span as Jaeger's UI and `/api/traces` give it, or throws an `InputError`. */
export function decodeJaegerSpan(span: JsonObject, tags: SpanTags): UnnamedSpan {
  const traceId = field.traceId(span.traceID, 'traceID');
  const references: Reference[] = [];
  for (const reference of field.objects(span.references, 'references')) {
    const spanId = field.optionalSpanId(reference.spanID, 'spanID');
    if (spanId !== undefined)
      references.push({ traceId: field.traceId(reference.traceID, 'traceID'), spanId });
  }
  tags.reset();
  for (const { key, value } of field.objects(span.tags, 'tags')) {
    if (typeof key === 'string') tags.add(key, value);
  }
  return {
    traceId,
    id: field.spanId(span.spanID, 'spanID'),
    parentId: field.optionalSpanId(span.parentSpanID, 'parentSpanID'),
    references,
    kind: tags.kind,
    startUs:
      microseconds(span.startTime) ??
      field.refuse(span.startTime, 'startTime', 'a time in microseconds'),
    durationUs: microseconds(span.duration),
    error: tags.error,
    peer: tags.peer,
  };
}

/** Undefined if `process` is not one. */
export function serviceOfProcess(process: unknown): string | undefined {
  if (!isObject(process)) return undefined;
  const { serviceName } = process;
  return typeof serviceName === 'string' && serviceName !== '' ? serviceName : NAMELESS_SERVICE;
}

function microseconds(value: unknown): number | undefined {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  return isTimeUs(number) ? Math.floor(number) : undefined;
}
