import {
  convertV1Span,
  type V1Annotation,
  type V1Tag,
  type ZipkinEndpoint,
  type ZipkinSpan,
  zipkinEndpoint,
} from '@jsd/core';
import { CellCache } from '../cell-cache.ts';
import { addressText } from './address.ts';
import { field, ThriftReader } from './thrift.ts';

const SPAN = {
  traceId: field('i64', 1),
  name: field('string', 3),
  id: field('i64', 4),
  parentId: field('i64', 5),
  annotations: field('list', 6),
  tags: field('list', 8),
  timestamp: field('i64', 10),
  duration: field('i64', 11),
  traceIdHigh: field('i64', 12),
};
const ANNOTATION = {
  timestamp: field('i64', 1),
  value: field('string', 2),
  endpoint: field('struct', 3),
};
const TAG = {
  key: field('string', 1),
  value: field('string', 2),
  type: field('i32', 3),
  endpoint: field('struct', 4),
};
const ENDPOINT = {
  ipv4: field('i32', 1),
  port: field('i16', 2),
  service: field('string', 3),
  ipv6: field('string', 4),
};

const BOOLEAN_TAG = 0;
const STRING_TAG = 6;
const ADDRESS_KEYS: readonly string[] = ['ca', 'sa', 'ma'];

// Every annotation and tag repeats its endpoint, and one of a few keys.
const ENDPOINTS = new CellCache((bytes) => readEndpoint(new ThriftReader(bytes)));
const KEYS = new CellCache(String);
const NAMES = new CellCache((bytes) => bytes.toString().toLowerCase());

/** Decodes a v1 span into one span for each service in it, or throws an `InputError`. */
export function decodeThriftSpan(blob: Buffer, keepsName = false): ZipkinSpan[] {
  return readThriftSpan(new ThriftReader(blob), keepsName);
}

export function readThriftSpan(reader: ThriftReader, keepsName = false): ZipkinSpan[] {
  let high = '';
  let low: string | undefined;
  let id: string | undefined;
  let parentId: string | undefined;
  let operation: string | undefined;
  let startUs = 0;
  let durationUs = 0;
  let annotations: V1Annotation[] = [];
  let tags: V1Tag[] = [];
  for (let header = reader.nextField(); header; header = reader.nextField()) {
    if (header === SPAN.traceId) low = reader.id();
    else if (header === SPAN.traceIdHigh) high = reader.id();
    else if (header === SPAN.id) id = reader.id();
    else if (header === SPAN.parentId) parentId = reader.id();
    else if (header === SPAN.timestamp) startUs = reader.i64();
    else if (header === SPAN.duration) durationUs = reader.i64();
    else if (header === SPAN.annotations) annotations = reader.structs(readAnnotation);
    else if (header === SPAN.tags) tags = reader.structs(readTag);
    else if (header === SPAN.name && keepsName) operation = reader.knownString(NAMES);
    else reader.skipField(header);
  }
  return convertV1Span({
    traceId: low && high + low,
    id,
    parentId,
    operation,
    startUs,
    durationUs,
    annotations,
    tags,
  });
}

function readAnnotation(reader: ThriftReader): V1Annotation | undefined {
  let timeUs = 0;
  let value: string | undefined;
  let endpoint: ZipkinEndpoint | undefined;
  for (let header = reader.nextField(); header; header = reader.nextField()) {
    if (header === ANNOTATION.timestamp) timeUs = reader.i64();
    else if (header === ANNOTATION.value) value = reader.knownString(KEYS);
    else if (header === ANNOTATION.endpoint) endpoint = reader.knownStruct(ENDPOINTS);
    else reader.skipField(header);
  }
  return timeUs === 0 || value === undefined ? undefined : { timeUs, value, endpoint };
}

function readTag(reader: ThriftReader): V1Tag | undefined {
  let key: string | undefined;
  let valueIsTrue: boolean | undefined;
  let type: number | undefined;
  let endpoint: ZipkinEndpoint | undefined;
  for (let header = reader.nextField(); header; header = reader.nextField()) {
    if (header === TAG.key) key = reader.knownString(KEYS);
    else if (header === TAG.value) valueIsTrue = reader.isTrue();
    else if (header === TAG.type) type = reader.i32();
    else if (header === TAG.endpoint) endpoint = reader.knownStruct(ENDPOINTS);
    else reader.skipField(header);
  }
  if (key === undefined || valueIsTrue === undefined) return undefined;
  const isTrue = type === BOOLEAN_TAG && valueIsTrue;
  const isAddress = isTrue && endpoint !== undefined && ADDRESS_KEYS.includes(key);
  return isAddress || type === STRING_TAG ? { key, endpoint } : undefined;
}

function readEndpoint(reader: ThriftReader): ZipkinEndpoint | undefined {
  let service: string | undefined;
  let ipv4: string | undefined;
  let ipv6: string | undefined;
  let port = 0;
  for (let header = reader.nextField(); header; header = reader.nextField()) {
    if (header === ENDPOINT.ipv4) ipv4 = addressText(reader.bytes(4));
    else if (header === ENDPOINT.port) port = reader.u16();
    else if (header === ENDPOINT.service) service = reader.text();
    else if (header === ENDPOINT.ipv6) ipv6 = addressText(reader.bytes());
    else reader.skipField(header);
  }
  return zipkinEndpoint(service, [ipv4 === '0.0.0.0' ? undefined : ipv4, ipv6], port);
}
