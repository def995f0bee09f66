import {
  InputError,
  MAX_SPANS_IN_TRACE,
  normaliseZipkinSpan,
  type TraceBatch,
  TraceCollector,
  type ZipkinEndpoint,
  type ZipkinSpan,
  zipkinEndpoint,
  zipkinTraceId,
} from '@jsd/core';
import { addRow, type Draft, endsOf, newDraft, type SpanRow } from './span-rows.ts';

const MOST_SERVICES_KEPT = 10_000;

/** Turns rows that are in trace order into whole traces, by the low 64 bits of their id. */
export class TraceAssembler {
  readonly #collector = new TraceCollector<ZipkinSpan>();
  #drafts = new Map<string, Draft>();
  #traceIdLow: string | undefined;
  #spanId: string | undefined;
  #draft: Draft | undefined;
  #excessSpans = 0;
  readonly #endpoints = new Map<string, ZipkinEndpoint | undefined>();

  /** The trace that is still being read; all before it are whole. */
  get unfinishedId(): string | undefined {
    return this.#traceIdLow;
  }

  add(rows: readonly SpanRow[]): void {
    for (const row of rows) {
      if (row[0] !== this.#traceIdLow) {
        this.finishTrace();
        this.#traceIdLow = row[0];
      }
      if (row[2] !== this.#spanId) {
        this.#spanId = row[2];
        this.#draft = this.#draftFor(row);
      }
      if (this.#draft !== undefined) addRow(this.#draft, row);
    }
  }

  /** Declares the last trace whole. */
  finishTrace(): void {
    const low = (this.#traceIdLow ?? '').toLowerCase().padStart(16, '0');
    if (this.#excessSpans > 0) {
      const count = this.#drafts.size + this.#excessSpans;
      this.#collector.skipOversized(low, count);
    } else {
      this.#collectDrafts(low);
    }
    // Not `clear`: V8 chains a map's old tables to its new ones, which drags each into old space.
    this.#drafts = new Map();
    this.#excessSpans = 0;
    this.#traceIdLow = undefined;
    this.#spanId = undefined;
  }

  take(): TraceBatch & { schema: 'zipkin' } {
    return { schema: 'zipkin', ...this.#collector.take() };
  }

  #draftFor(row: SpanRow): Draft | undefined {
    let draft = this.#drafts.get(row[2]);
    if (draft === undefined && this.#drafts.size < MAX_SPANS_IN_TRACE) {
      draft = newDraft(row);
      this.#drafts.set(row[2], draft);
    }
    if (draft === undefined) this.#excessSpans++;
    return draft;
  }

  #collectDrafts(low: string): void {
    let high: string | undefined;
    let traceId = '';
    for (const draft of this.#drafts.values()) {
      try {
        if (draft.row[1] !== high) traceId = zipkinTraceId(draft.row[1] + low);
        high = draft.row[1];
        this.#collector.add(low, this.#toSpan(traceId, draft));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.#collector.skip(
          `span ${draft.row[2].toLowerCase()} of trace ${low}: ${error.message}`,
        );
      }
    }
  }

  #toSpan(traceId: string, draft: Draft): ZipkinSpan {
    const { row, error } = draft;
    const { kind, local, remote } = endsOf(draft);
    return normaliseZipkinSpan({
      traceId,
      id: row[2],
      parentId: row[3],
      kind,
      local: this.#endpoint(local),
      remote: this.#endpoint(remote),
      startUs: row[4] ?? undefined,
      durationUs: row[5] ?? undefined,
      error,
    });
  }

  #endpoint(service: string | undefined): ZipkinEndpoint | undefined {
    if (service === undefined) return undefined;
    let endpoint = this.#endpoints.get(service);
    if (endpoint === undefined) {
      if (this.#endpoints.size === MOST_SERVICES_KEPT) this.#endpoints.clear();
      endpoint = zipkinEndpoint(service);
      this.#endpoints.set(service, endpoint);
    }
    return endpoint;
  }
}
