import { isTimeUs, NAMELESS_SERVICE, type SpanReference, type SpanTags } from '@jsd/core';
import { isObject, type JsonObject } from '../json/parse-object.ts';
import {
  objectsIn,
  optionalSpanIdIn,
  refuse,
  spanIdIn,
  traceIdIn,
  type UnnamedSpan,
} from './fields.ts';

/** Reads a span as Jaeger's UI and `/api/traces` give it, or throws an `InputError`. */
export function decodeJaegerSpan(span: JsonObject, tags: SpanTags): UnnamedSpan {
  const traceId = traceIdIn(span, 'traceID');
  const references: SpanReference[] = [];
  for (const reference of objectsIn(span, 'references')) {
    const spanId = optionalSpanIdIn(reference, 'spanID');
    if (spanId !== undefined) references.push({ traceId: traceIdIn(reference, 'traceID'), spanId });
  }
  tags.reset();
  for (const { key, value } of objectsIn(span, 'tags')) {
    if (typeof key === 'string') tags.add(key, value);
  }
  return {
    traceId,
    id: spanIdIn(span, 'spanID'),
    parentId: optionalSpanIdIn(span, 'parentSpanID'),
    references,
    kind: tags.kind,
    startUs: microseconds(span.startTime) ?? refuse(span, 'startTime', 'a time in microseconds'),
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
