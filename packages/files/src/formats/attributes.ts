import { isObject, type JsonObject } from '../json/shape.ts';
import { objects } from './fields.ts';

export interface AttributeSink {
  add(key: string, value: unknown): void;
}

/** Takes a list of keys with their values, as Jaeger and OTLP have, or a map. */
export function readAttributes(attributes: unknown, name: string, sink: AttributeSink): void {
  if (attributes === undefined) return;
  if (isObject(attributes)) {
    for (const key in attributes) sink.add(key, attributes[key]);
  } else {
    for (const item of objects(attributes, name)) {
      if (typeof item.key === 'string') sink.add(item.key, scalarIn(item));
    }
  }
}

/** The members of a span that are attributes, by their prefix. */
export function readFlatAttributes(span: JsonObject, prefix: string, sink: AttributeSink): void {
  for (const key in span) if (key.startsWith(prefix)) sink.add(key.slice(prefix.length), span[key]);
}

function scalarIn({ value, stringValue, boolValue, intValue, doubleValue }: JsonObject): unknown {
  if (value !== undefined) return isObject(value) ? scalarIn(value) : value;
  return stringValue ?? boolValue ?? intValue ?? doubleValue;
}
