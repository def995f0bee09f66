import { InputError } from '../errors.ts';
import { canonicalSpanId, canonicalTraceId, NO_SPAN_ID } from '../ids.ts';
import { isTimeUs } from '../time.ts';
import type { ZipkinKind, ZipkinSpan } from './span.ts';

const NO_TRACE_ID = NO_SPAN_ID + NO_SPAN_ID;

/** A span's fields as a store or a file has them. */
export interface StoredZipkinSpan extends Omit<ZipkinSpan, 'traceId' | 'id' | 'parentId' | 'kind'> {
  readonly traceId: unknown;
  readonly id: unknown;
  readonly parentId?: unknown;
  readonly kind?: unknown;
}

/** Puts a span in the form that the linker relies on, or throws an `InputError` that says why not. */
export function normaliseZipkinSpan(stored: StoredZipkinSpan): ZipkinSpan {
  const traceId = canonicalTraceId(stored.traceId);
  const id = canonicalSpanId(stored.id);
  if (traceId === undefined || traceId === NO_TRACE_ID) throw badField('traceId', stored.traceId);
  if (id === undefined || id === NO_SPAN_ID) throw badField('id', stored.id);
  const kind = toKind(stored.kind);
  return {
    traceId,
    id,
    parentId: toParentId(stored.parentId, id),
    kind,
    shared: stored.shared === true && kind !== 'CLIENT',
    local: stored.local,
    remote: stored.remote,
    startUs: positive('timestamp', stored.startUs),
    durationUs: positive('duration', stored.durationUs),
    error: stored.error === true,
  };
}

/**
 * The low 64 bits of a canonical trace id, as 16 digits. Where Zipkin is not strict it groups by
 * them, because a tracer that knows only 64-bit ids drops the rest as it passes the id on.
 */
export function lowTraceId(traceId: string): string {
  return traceId.slice(-16);
}

export function badField(name: string, value: unknown): InputError {
  if (value === undefined || value === null) return new InputError(`it has no ${name}`);
  const shown = typeof value === 'object' ? 'a list or an object' : JSON.stringify(value);
  return new InputError(`its ${name} cannot be ${shown.slice(0, 60)}`);
}

function toParentId(stored: unknown, id: string): string | undefined {
  if (stored === undefined || stored === null || stored === '') return undefined;
  const parentId = canonicalSpanId(stored);
  if (parentId === undefined) throw badField('parentId', stored);
  return parentId === NO_SPAN_ID || parentId === id ? undefined : parentId;
}

function toKind(stored: unknown): ZipkinKind | undefined {
  if (stored === undefined || stored === null || stored === '') return undefined;
  switch (typeof stored === 'string' && stored.toUpperCase()) {
    case 'CLIENT':
      return 'CLIENT';
    case 'SERVER':
      return 'SERVER';
    case 'PRODUCER':
      return 'PRODUCER';
    case 'CONSUMER':
      return 'CONSUMER';
    default:
      throw badField('kind', stored);
  }
}

/** Zipkin takes zero and less for "not recorded". */
function positive(name: string, valueUs: number | undefined): number | undefined {
  if (valueUs === undefined || valueUs <= 0) return undefined;
  if (!isTimeUs(valueUs)) throw badField(name, valueUs);
  return valueUs;
}
