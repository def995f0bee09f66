import { isTimeUs, NAMELESS_SERVICE, type SpanKind, type SpanTags } from '@jsd/core';
import { isObject, type JsonObject } from '../json/shape.ts';
import type { Reference, UnnamedSpan } from '../table/table-writer.ts';
import * as field from './fields.ts';

const KINDS_BY_NUMBER = ['internal', 'server', 'client', 'producer', 'consumer'] as const;
const KINDS = new Map<unknown, SpanKind>(
  KINDS_BY_NUMBER.flatMap((kind, index) =>
    spellings(index + 1, 'span_kind', kind).map((spelling) => [spelling, kind] as const),
  ),
);
const ERROR_CODES = new Set<unknown>(spellings(2, 'status_code', 'error'));

/** Reads an OTLP span as Jaeger would store it, or throws an `InputError`. */
export function decodeOtlpSpan(span: JsonObject, tags: SpanTags): UnnamedSpan {
  const references: Reference[] = [];
  for (const link of field.objects(span.links, 'links')) {
    const spanId = field.optionalSpanId(link.spanId, 'spanId');
    if (spanId !== undefined)
      references.push({ traceId: field.traceId(link.traceId, 'traceId'), spanId });
  }
  tags.reset();
  for (const { key, value } of field.objects(span.attributes, 'attributes')) {
    if (typeof key === 'string') tags.add(key, scalar(value));
  }
  const startUs =
    microseconds(span.startTimeUnixNano ?? 0) ??
    field.refuse(span.startTimeUnixNano, 'startTimeUnixNano', 'a time in nanoseconds');
  const endUs = microseconds(span.endTimeUnixNano) ?? -1;
  return {
    traceId: field.traceId(span.traceId, 'traceId'),
    id: field.spanId(span.spanId, 'spanId'),
    parentId: field.optionalSpanId(span.parentSpanId, 'parentSpanId'),
    references,
    kind: KINDS.get(enumKey(span.kind)) ?? tags.kind,
    startUs,
    durationUs: endUs >= startUs ? endUs - startUs : undefined,
    error: tags.error || (isObject(span.status) && ERROR_CODES.has(enumKey(span.status.code))),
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
  return [number, String(number), name, `${prefix}_${name}`];
}

function enumKey(value: unknown): unknown {
  return typeof value === 'string' ? value.trim().toLowerCase() : value;
}

function scalar(anyValue: unknown): unknown {
  if (!isObject(anyValue)) return undefined;
  return anyValue.stringValue ?? anyValue.boolValue ?? anyValue.intValue ?? anyValue.doubleValue;
}

function microseconds(nanoseconds: unknown): number | undefined {
  if (typeof nanoseconds !== 'string' && typeof nanoseconds !== 'number') return undefined;
  // A double is up to 128 ns off, so cutting its digits could give the microsecond before.
  const timeUs = withoutLastThreeDigits(nanoseconds) ?? Math.round(Number(nanoseconds) / 1000);
  return isTimeUs(timeUs) ? timeUs : undefined;
}

/** Undefined unless `digits` is a string of nothing else. */
function withoutLastThreeDigits(digits: string | number): number | undefined {
  if (typeof digits !== 'string') return undefined;
  let number = 0;
  for (let at = 0; at < digits.length; at++) {
    const digit = digits.charCodeAt(at) - 0x30;
    if (digit < 0 || digit > 9) return undefined;
    if (at < digits.length - 3) number = number * 10 + digit;
  }
  return number;
}
