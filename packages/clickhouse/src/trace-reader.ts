import {
  canonicalTraceId,
  MAX_SPANS_IN_TRACE,
  type Span,
  type TraceBatch,
  TraceCollector,
} from '@jsd/core';
import type { SpanDecoder } from './span-decoder.ts';
import { KEYS, ROW_END } from './trace-query.ts';

interface Row {
  readonly key: number;
  readonly traceId: string;
  readonly count: number;
  /** Undefined if the whole trace is to be skipped. */
  readonly spans: Span[] | undefined;
  recordsLeft: number;
}

/** Turns the reply to a `TraceQuery`, in chunks of any size, into whole traces. */
export class TraceReader {
  /** Whether the last row has come. */
  isWhole = false;
  /** Every trace with a lower key is ready or has been taken, and none with this key. */
  nextKey = 0;

  readonly #decoder: SpanDecoder;
  readonly #skipped = new TraceCollector<never>();
  #ready: Span[][] = [];
  /** The rows of `nextKey`. Several traces may share a key, and a read resumes by key. */
  #held: Row[] = [];
  #row: Row | undefined;
  #isBroken = false;
  #bytes: Buffer = Buffer.alloc(0);
  #at = 0;

  constructor(decoder: SpanDecoder) {
    this.#decoder = decoder;
  }

  add(chunk: Buffer): void {
    if (this.#isBroken) return;
    const rest = this.#bytes.subarray(this.#at);
    const bytes = rest.length === 0 ? chunk : Buffer.concat([rest, chunk]);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#bytes = bytes;
    this.#at = 0;
    for (;;) {
      this.#row ??= this.#beginRow(view);
      if (this.#row === undefined || !this.#readRecords(this.#row, view)) return;
      if (this.#at + 4 > bytes.length) return;
      this.#isBroken = view.getUint32(this.#at) !== ROW_END;
      if (this.#isBroken) return;
      this.#at += 4;
      this.#endRow(this.#row);
      this.#row = undefined;
    }
  }

  take(): TraceBatch & { schema: 'jaeger' } {
    const traces = this.#ready;
    this.#ready = [];
    return { schema: 'jaeger', traces, skipped: this.#skipped.take().skipped };
  }

  #beginRow(view: DataView): Row | undefined {
    const start = this.#at;
    this.#at += 4;
    const idBytes = this.#readLength();
    const idAt = this.#at;
    this.#at += idBytes + 4;
    const recordsLeft = this.#readLength();
    if (this.#at > view.byteLength) {
      this.#at = start;
      return undefined;
    }
    const traceId = this.#bytes.toString('latin1', idAt, idAt + idBytes);
    const count = view.getUint32(idAt + idBytes, true);
    // The server grouped the spans by this text, so another spelling could split a trace.
    const isUsable = count <= MAX_SPANS_IN_TRACE && canonicalTraceId(traceId) === traceId;
    const key = view.getUint32(start, true);
    return { key, traceId, count, spans: isUsable ? [] : undefined, recordsLeft };
  }

  /** Returns whether it has read them all. */
  #readRecords(row: Row, view: DataView): boolean {
    for (; row.recordsLeft > 0; row.recordsLeft--) {
      const start = this.#at;
      const length = this.#readLength();
      const end = this.#at + length;
      if (end > view.byteLength) {
        this.#at = start;
        return false;
      }
      const span = row.spans && this.#decoder.decode(row.traceId, this.#bytes, view, this.#at, end);
      if (span !== undefined) row.spans?.push(span);
      this.#at = end;
    }
    return true;
  }

  /** A LEB128 number. If it is not all there, this leaves the position past the end. */
  #readLength(): number {
    let length = 0;
    for (let weight = 1; ; weight *= 128) {
      const byte = this.#bytes[this.#at++] ?? 0;
      length += (byte & 127) * weight;
      if (byte < 128) return length;
    }
  }

  #endRow(row: Row): void {
    if (row.key !== this.nextKey) {
      for (const held of this.#held) this.#release(held);
      this.#held = [];
      this.nextKey = row.key;
    }
    this.#held.push(row);
    this.isWhole = row.key === KEYS;
  }

  #release({ traceId, count, spans }: Row): void {
    if (spans === undefined) {
      if (count > MAX_SPANS_IN_TRACE) this.#skipped.skipOversized(traceId, count);
      else {
        const shown = JSON.stringify(traceId.slice(0, 40));
        this.#skipped.skip(`the trace id ${shown} is not 32 lower-case hex digits`, count);
      }
      return;
    }
    if (spans.length < count) {
      const reason = `trace ${traceId} has a span whose id or parent id is not 16 hex digits`;
      this.#skipped.skip(reason, count - spans.length);
    }
    if (spans.length > 0) this.#ready.push(spans);
  }
}
