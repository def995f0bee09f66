import { NO_SPAN_ID, type Span, type ZipkinEndpoint, type ZipkinSpan } from '@jsd/core';
import {
  type Block,
  blockIndex,
  blockOf,
  FIELD,
  NO_DURATION,
  offsetInBlock,
  type Segment,
  type Traits,
} from './layout.ts';
import { TextReader } from './texts.ts';

export interface SpanSink {
  jaeger(span: Span): void;
  zipkin(span: ZipkinSpan): void;
}

/** Turns one segment's records back into spans. */
export class SegmentReader {
  readonly #slots: Uint32Array;
  readonly #blocks: readonly Block[];
  readonly #texts: TextReader;

  constructor({ slots, records, texts }: Segment) {
    this.#slots = slots;
    this.#blocks = records.map(blockOf);
    this.#texts = new TextReader(texts);
  }

  /** The numbers of the slot's records, in the order of reading. */
  recordsIn(slot: number): number[] {
    const records = [];
    for (let record = this.#slots[slot] ?? 0; record !== 0; ) {
      records.push(record);
      record = this.#block(record).view.getUint32(offsetInBlock(record) + FIELD.next);
    }
    // Where copies of a span differ, Zipkin's rules keep the first.
    return records.sort((a, b) => a - b);
  }

  traceId(record: number): string {
    const at = offsetInBlock(record);
    return this.#block(record).bytes.toString('hex', at + FIELD.traceId, at + FIELD.id);
  }

  read(record: number, traceId: string, sink: SpanSink): void {
    const { bytes, view } = this.#block(record);
    const at = offsetInBlock(record);
    const id = bytes.toString('hex', at + FIELD.id, at + FIELD.parentId);
    const parent = bytes.toString('hex', at + FIELD.parentId, at + FIELD.startUs);
    const parentId = parent === NO_SPAN_ID ? undefined : parent;
    const startUs = view.getFloat64(at + FIELD.startUs);
    const traits = this.#texts.read<Traits>(view.getUint32(at + FIELD.traits));
    const duration = view.getUint32(at + FIELD.durationUs);
    const durationUs = duration === NO_DURATION ? traits.durationUs : duration;
    const owner = view.getUint32(at + FIELD.owner);
    if (traits.schema === 'jaeger') {
      const { kind, error, peer, references } = traits;
      const service = this.#texts.read<string>(owner);
      sink.jaeger({
        traceId,
        id,
        parentId,
        references,
        service,
        kind,
        startUs,
        durationUs,
        error,
        peer,
      });
    } else {
      const { kind, error, shared, remote } = traits;
      const local = this.#texts.read<ZipkinEndpoint | false>(owner) || undefined;
      const knownStartUs = Number.isNaN(startUs) ? undefined : startUs;
      sink.zipkin({
        traceId,
        id,
        parentId,
        kind,
        shared,
        local,
        remote,
        startUs: knownStartUs,
        durationUs,
        error,
      });
    }
  }

  #block(record: number): Block {
    return this.#blocks[blockIndex(record)] as Block;
  }
}
