import {
  lowTraceId,
  type Span,
  type TraceBatch,
  TraceCollector,
  type Traces,
  type ZipkinSpan,
} from '@jsd/core';
import { type Segment, slotOf } from './layout.ts';
import { type Run, SegmentReader, type SpanSink } from './segment-reader.ts';

// Few enough that a batch dies young, which costs the garbage collector least.
const SPANS_PER_BATCH = 2000;

/** Groups spans of both schemas into traces. */
class Collectors implements SpanSink {
  readonly #jaeger = new TraceCollector<Span>();
  readonly #zipkin = new TraceCollector<ZipkinSpan>();

  jaeger(span: Span): void {
    this.#jaeger.add(span.traceId, span);
  }

  zipkin(span: ZipkinSpan): void {
    this.#zipkin.add(lowTraceId(span.traceId), span);
  }

  take(): TraceBatch[] {
    const batches: TraceBatch[] = [
      { schema: 'jaeger', ...this.#jaeger.take() },
      { schema: 'zipkin', ...this.#zipkin.take() },
    ];
    return batches.filter(({ traces, skipped }) => traces.length + skipped.count > 0);
  }
}

/** Every span that was read. A trace has the same slot in each segment, so a slot holds it whole. */
export class SpanTable {
  readonly #segments: readonly SegmentReader[];

  constructor(segments: readonly Segment[]) {
    this.#segments = segments.map((segment) => new SegmentReader(segment));
  }

  *read(fromSlot: number, toSlot: number): Generator<TraceBatch> {
    const collectors = new Collectors();
    for (let slot = fromSlot; slot < toSlot; ) {
      for (let spans = 0; spans < SPANS_PER_BATCH && slot < toSlot; slot++) {
        spans += this.#readSlot(slot, collectors);
      }
      yield* collectors.take();
    }
  }

  /** Jaeger's traces if there are any, since only those refer to other traces; else Zipkin's. */
  find(traceIds: readonly string[]): Traces {
    const found =
      this.#lookUp(traceIds, 'jaeger') ?? this.#lookUp(traceIds.map(lowTraceId), 'zipkin');
    return found ?? { schema: 'jaeger', traces: [] };
  }

  #lookUp(traceIds: readonly string[], schema: Traces['schema']): TraceBatch | undefined {
    const collectors = new Collectors();
    for (const traceId of new Set(traceIds)) {
      const bytes = Buffer.alloc(16, traceId.padStart(32, '0'), 'hex');
      const slot = slotOf(new DataView(bytes.buffer), bytes.byteOffset, schema === 'zipkin');
      this.#readSlot(slot, collectors, traceId);
    }
    return collectors.take().find((batch) => batch.schema === schema);
  }

  /** In the order of the input: where copies of a span differ, Zipkin's rules keep the first. */
  #readSlot(slot: number, sink: SpanSink, idEnd?: string): number {
    const runs: Run[] = [];
    for (const segment of this.#segments) for (const run of segment.runsIn(slot)) runs.push(run);
    let spans = 0;
    for (const { segment, records } of runs.sort(byPiece)) {
      segment.read(records, sink, idEnd);
      spans += records.length;
    }
    return spans;
  }
}

function byPiece(a: Run, b: Run): number {
  return a.piece - b.piece;
}
