import { lowTraceId, type Span, type ZipkinSpan } from '@jsd/core';

/**
 * The spans that one thread read, in memory that every thread can see. Each is a record of fixed
 * size, chained to the others whose trace ids fall in the same slot.
 */
export interface Segment {
  /** For each slot, the number of its latest record. Numbers start at 1, so 0 ends a chain. */
  readonly slots: Uint32Array;
  readonly records: readonly SharedArrayBuffer[];
  /** What many spans have in common, as JSON, each after its length. */
  readonly texts: readonly SharedArrayBuffer[];
}

export const SLOTS = 1 << 18;
export const RECORDS_PER_BLOCK = 1 << 14;
export const TEXT_BLOCK_BYTES = 1 << 20;

/** Byte offsets in a record. */
export const FIELD = {
  traceId: 0,
  id: 16,
  /** Zeros for none. */
  parentId: 24,
  /** A double, NaN for none. */
  startUs: 32,
  durationUs: 40,
  /** The address of a text: Jaeger's service, or Zipkin's local endpoint. */
  owner: 44,
  /** The address of a text: its `Traits`. */
  traits: 48,
  next: 52,
} as const;
export const RECORD_BYTES = 56;

/** Stands for a duration that is unknown, or too long for its field and so among the traits. */
export const NO_DURATION = 0xffffffff;

export type Traits =
  | ({ readonly schema: 'jaeger' } & Pick<
      Span,
      'kind' | 'error' | 'peer' | 'references' | 'durationUs'
    >)
  | ({ readonly schema: 'zipkin' } & Pick<
      ZipkinSpan,
      'kind' | 'error' | 'shared' | 'remote' | 'durationUs'
    >);

/** A block of records, as bytes for the ids and as a view for the numbers. */
export interface Block {
  readonly bytes: Buffer;
  readonly view: DataView;
}

export function blockOf(memory: SharedArrayBuffer): Block {
  return { bytes: Buffer.from(memory), view: new DataView(memory) };
}

export function blockIndex(record: number): number {
  return Math.floor(record / RECORDS_PER_BLOCK);
}

export function offsetInBlock(record: number): number {
  return (record % RECORDS_PER_BLOCK) * RECORD_BYTES;
}

/** Mixes all 16 bytes of the trace id at `offset`, since ids may share a prefix or a suffix. */
export function slotOf(view: DataView, offset: number): number {
  let hash = 0;
  for (let at = offset; at < offset + 16; at += 4) {
    hash = Math.imul(hash ^ view.getInt32(at), 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
    hash ^= hash >>> 13;
  }
  return hash & (SLOTS - 1);
}

/** Zipkin links by the low 64 bits, since some of a trace's services may drop the rest. */
export function zipkinTraceKey(traceId: string): string {
  return lowTraceId(traceId).padStart(32, '0');
}
