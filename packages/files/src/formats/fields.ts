import { InputError } from '@jsd/core';
import { type Id, parseId } from '../id.ts';
import { isObject, type JsonObject } from '../json/shape.ts';

const NONE: readonly JsonObject[] = [];

// Each takes a member's value, and its name for the `InputError` that says what is wrong with it.

export function traceId(value: unknown, name: string): Id {
  return parseId(value, 4) ?? refuse(value, name, 'a trace id');
}

export function spanId(value: unknown, name: string): Id {
  return parseId(value, 2) ?? refuse(value, name, 'a span id');
}

/** Undefined for each of the ways to say "no span". */
export function optionalSpanId(value: unknown, name: string): Id | undefined {
  if (value === undefined || value === null || value === '') return undefined;
  const id = spanId(value, name);
  return id[0] === 0 && id[1] === 0 ? undefined : id;
}

export function objects(value: unknown, name: string): readonly JsonObject[] {
  if (value === undefined || value === null) return NONE;
  return Array.isArray(value) && value.every(isObject)
    ? value
    : refuse(value, name, 'a list of objects');
}

/** Quoted or not. Anything else is 0. */
export function countIn(value: unknown): number {
  return (typeof value === 'string' || typeof value === 'number' ? Number(value) : 0) || 0;
}

export function refuse(value: unknown, name: string, expected: string): never {
  if (value === undefined) throw new InputError(`it has no ${name}`);
  const isInPart = typeof value === 'object' && value !== null;
  throw new InputError(`its ${name} is ${isInPart ? '' : `${excerpt(value)}, `}not ${expected}`);
}

export function excerpt(value: unknown, length = 60): string {
  const text = JSON.stringify(value);
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
