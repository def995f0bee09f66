import { canonicalSpanId, canonicalTraceId, InputError, NO_SPAN_ID, type Span } from '@jsd/core';
import { isObject, type JsonObject } from '../json/parse-object.ts';

/** A span before its service is known: formats name that beside the spans, or after them. */
export type UnnamedSpan = Omit<Span, 'service'>;

const BASE64_ID = /^(?:[\w+/-]{11}=|[\w+/-]{22}==)$/;

/** Protobuf's own JSON, and Jaeger's `/api/v3` before 1.54, spell ids in base64. */
export function hexOf(id: unknown): unknown {
  const isBase64 = typeof id === 'string' && id.endsWith('=') && BASE64_ID.test(id);
  return isBase64 ? Buffer.from(id, 'base64').toString('hex') : id;
}

export function traceIdIn(object: JsonObject, key: string): string {
  return canonicalTraceId(hexOf(object[key])) ?? refuse(object, key, 'a trace id');
}

export function spanIdIn(object: JsonObject, key: string): string {
  return canonicalSpanId(hexOf(object[key])) ?? refuse(object, key, 'a span id');
}

/** Undefined for each of the ways to say "no span". */
export function optionalSpanIdIn(object: JsonObject, key: string): string | undefined {
  const id = isAbsent(object[key]) ? NO_SPAN_ID : spanIdIn(object, key);
  return id === NO_SPAN_ID ? undefined : id;
}

export function objectsIn(object: JsonObject, key: string): readonly JsonObject[] {
  const list = object[key] ?? [];
  return Array.isArray(list) && list.every(isObject)
    ? list
    : refuse(object, key, 'a list of objects');
}

export function isAbsent(value: unknown): boolean {
  return value === undefined || value === null || value === '';
}

export function refuse(object: JsonObject, key: string, expected: string): never {
  const value = object[key];
  if (value === undefined) throw new InputError(`it has no ${key}`);
  throw new InputError(`its ${key} is ${excerpt(value)}, not ${expected}`);
}

export function excerpt(value: unknown, length = 60): string {
  const text = JSON.stringify(value);
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
