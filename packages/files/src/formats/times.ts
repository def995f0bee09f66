import { isTimeUs } from '@jsd/core';
import type { JsonObject } from '../json/shape.ts';
import { refuse } from './fields.ts';

const DATE_TIME =
  /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:[.,](\d+))? ?(Z|[+-]\d\d(?::?\d\d)?)?(?: ?UTC)?$/i;
const SECONDS = /^(\d+)(?:\.(\d+))?s$/;

/** Undefined if the span gives none. */
export function startOf({ startTimeUnixNano, startTime }: JsonObject): number | undefined {
  if (startTimeUnixNano !== undefined && startTimeUnixNano !== null) {
    return (
      fromNanoseconds(startTimeUnixNano) ??
      refuse(startTimeUnixNano, 'startTimeUnixNano', 'a time in nanoseconds')
    );
  }
  if (startTime === undefined || startTime === null) return undefined;
  return (
    fromMicroseconds(startTime) ??
    fromDateTime(startTime) ??
    refuse(startTime, 'startTime', 'a time in microseconds or in ISO 8601')
  );
}

export function durationOf(span: JsonObject, startUs: number): number | undefined {
  const endUs = fromNanoseconds(span.endTimeUnixNano) ?? fromDateTime(span.endTime);
  if (endUs !== undefined) return between(startUs, endUs);
  return fromMicroseconds(span.duration) ?? fromSeconds(span.duration);
}

/** Undefined for a span that never ended, or never started. */
export function between(startUs: number, endUs: number): number | undefined {
  return startUs > 0 && endUs >= startUs ? endUs - startUs : undefined;
}

function fromMicroseconds(value: unknown): number | undefined {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  return isTimeUs(number) ? Math.floor(number) : undefined;
}

function fromNanoseconds(value: unknown): number | undefined {
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  // A double is up to 128 ns off, so cutting its digits could give the microsecond before.
  const timeUs = withoutLastThreeDigits(value) ?? Math.round(Number(value) / 1000);
  return isTimeUs(timeUs) ? timeUs : undefined;
}

/** A time without a zone is in UTC. Go's zero time, in the year 1, gives 0. */
function fromDateTime(value: unknown): number | undefined {
  const match = typeof value === 'string' ? DATE_TIME.exec(value.trim()) : null;
  if (match === null) return undefined;
  const [, day, time, fraction, zone = 'Z'] = match;
  const offset = zone.length === '+00'.length ? `${zone}:00` : zone.toUpperCase();
  const timeUs = Math.max(0, Date.parse(`${day}T${time}${offset}`) * 1000 + microsIn(fraction));
  return isTimeUs(timeUs) ? timeUs : undefined;
}

/** Protobuf's JSON gives a duration as `0.005s`. */
function fromSeconds(value: unknown): number | undefined {
  const match = typeof value === 'string' ? SECONDS.exec(value) : null;
  return match ? fromMicroseconds(Number(match[1]) * 1e6 + microsIn(match[2])) : undefined;
}

function microsIn(fraction = ''): number {
  return Number(fraction.slice(0, 6).padEnd(6, '0'));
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
