import {
  isTimeUs,
  NAMELESS_SERVICE,
  type SpanKind,
  type SpanReference,
  type SpanTags,
} from '@jsd/core';
import { isObject, type JsonObject } from '../json/parse-object.ts';
import {
  objectsIn,
  optionalSpanIdIn,
  refuse,
  spanIdIn,
  traceIdIn,
  type UnnamedSpan,
} from './fields.ts';

const KINDS_BY_NUMBER = ['internal', 'server', 'client', 'producer', 'consumer'] as const;
const KINDS = new Map<unknown, SpanKind>(
  KINDS_BY_NUMBER.flatMap((kind, index) =>
    spellings(index + 1, 'SPAN_KIND', kind).map((spelling) => [spelling, kind] as const),
  ),
);
const ERROR_CODES = new Set<unknown>(spellings(2, 'STATUS_CODE', 'error'));
const WHOLE_NANOSECONDS = /^\d{4,}$/;

/** Reads an OTLP span as Jaeger would store it, or throws an `InputError`. */
export function decodeOtlpSpan(span: JsonObject, tags: SpanTags): UnnamedSpan {
  const references: SpanReference[] = [];
  for (const link of objectsIn(span, 'links')) {
    const spanId = optionalSpanIdIn(link, 'spanId');
    if (spanId !== undefined) references.push({ traceId: traceIdIn(link, 'traceId'), spanId });
  }
  tags.reset();
  for (const { key, value } of objectsIn(span, 'attributes')) {
    if (typeof key === 'string' && tags.keys.includes(key)) tags.add(key, scalar(value));
  }
  const startUs =
    microseconds(span.startTimeUnixNano ?? 0) ??
    refuse(span, 'startTimeUnixNano', 'a time in nanoseconds');
  const endUs = microseconds(span.endTimeUnixNano) ?? -1;
  return {
    traceId: traceIdIn(span, 'traceId'),
    id: spanIdIn(span, 'spanId'),
    parentId: optionalSpanIdIn(span, 'parentSpanId'),
    references,
    kind: KINDS.get(span.kind) ?? tags.kind,
    startUs,
    durationUs: endUs >= startUs ? endUs - startUs : undefined,
    error: tags.error || (isObject(span.status) && ERROR_CODES.has(span.status.code)),
    peer: tags.peer,
  };
}

export function serviceOfResource(resource: unknown): string {
  const attributes: unknown = isObject(resource) ? resource.attributes : undefined;
  const attribute = Array.isArray(attributes)
    ? attributes.find((each) => isObject(each) && each.key === 'service.name')
    : undefined;
  const name = scalar(attribute?.value);
  return typeof name === 'string' && name !== '' ? name : NAMELESS_SERVICE;
}

function spellings(number: number, prefix: string, name: string): unknown[] {
  const full = `${prefix}_${name}`;
  return [number, String(number), name, name.toUpperCase(), full.toUpperCase(), full.toLowerCase()];
}

function scalar(anyValue: unknown): unknown {
  if (!isObject(anyValue)) return undefined;
  return anyValue.stringValue ?? anyValue.boolValue ?? anyValue.intValue ?? anyValue.doubleValue;
}

function microseconds(nanoseconds: unknown): number | undefined {
  let timeUs: number | undefined;
  if (typeof nanoseconds === 'string' && WHOLE_NANOSECONDS.test(nanoseconds)) {
    timeUs = Number(nanoseconds.slice(0, -3));
  } else if (typeof nanoseconds === 'string' || typeof nanoseconds === 'number') {
    // A double is up to 128 ns off, so cutting the digits could give the microsecond before.
    timeUs = Math.round(Number(nanoseconds) / 1000);
  }
  return isTimeUs(timeUs) ? timeUs : undefined;
}
