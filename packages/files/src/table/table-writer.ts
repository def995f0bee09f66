import { NO_SPAN_ID, type ZipkinSpan } from '@jsd/core';
import type { UnnamedSpan } from '../formats/fields.ts';
import { allocateShared } from './allocate.ts';
import {
  type Block,
  blockIndex,
  blockOf,
  FIELD,
  NO_DURATION,
  offsetInBlock,
  RECORD_BYTES,
  RECORDS_PER_BLOCK,
  type Segment,
  SLOTS,
  slotOf,
  type Traits,
  zipkinTraceKey,
} from './layout.ts';
import { TextWriter } from './texts.ts';

/** Fills one segment. A span becomes part of its trace when its service is known. */
export class TableWriter {
  readonly #slots = new Uint32Array(new SharedArrayBuffer(SLOTS * Uint32Array.BYTES_PER_ELEMENT));
  readonly #texts = new TextWriter();
  readonly #memory: SharedArrayBuffer[] = [];
  readonly #blocks: Block[] = [];
  /** For each key, a chain like a slot's, of the records that wait for a service. */
  readonly #unnamed = new Map<string, { latest: number; count: number }>();
  #records = 0;

  get segment(): Segment {
    return { slots: this.#slots, records: this.#memory, texts: this.#texts.blocks };
  }

  addJaeger(span: UnnamedSpan, service: string): void {
    this.#file(this.#writeJaeger(span), this.#texts.write(service));
  }

  /** Holds the span back until `nameServices` says what `key` stands for. */
  addUnnamed(span: UnnamedSpan, key: string): void {
    const record = this.#writeJaeger(span);
    const chain = this.#unnamed.get(key) ?? { latest: 0, count: 0 };
    this.#view(record).setUint32(offsetInBlock(record) + FIELD.next, chain.latest);
    chain.latest = record;
    if (chain.count++ === 0) this.#unnamed.set(key, chain);
  }

  /** Settles every span held back. Those whose key has no service are dropped. */
  nameServices(serviceOf: (key: string, spans: number) => string | undefined): void {
    for (const [key, { latest, count }] of this.#unnamed) {
      const service = serviceOf(key, count);
      if (service === undefined) continue;
      const owner = this.#texts.write(service);
      for (let record = latest; record !== 0; ) {
        const next = this.#view(record).getUint32(offsetInBlock(record) + FIELD.next);
        this.#file(record, owner);
        record = next;
      }
    }
    this.#unnamed.clear();
  }

  addZipkin(span: ZipkinSpan): void {
    const { kind, error, shared } = span;
    // Linking reads only the remote's name, and its port may differ for every span.
    const remote = span.remote && { serviceName: span.remote.serviceName };
    const durationUs = overlong(span.durationUs);
    const traits: Traits = { schema: 'zipkin', kind, error, shared, remote, durationUs };
    const record = this.#write(span, zipkinTraceKey(span.traceId), span.parentId, traits);
    this.#file(record, this.#texts.write(span.local ?? false));
  }

  #writeJaeger(span: UnnamedSpan): number {
    const { traceId, kind, error, peer, references: all = [] } = span;
    // Most references only give the parent, which has a field of its own.
    const parentId = span.parentId ?? all.find((each) => each.traceId === traceId)?.spanId;
    const others = all.filter((each) => each.spanId !== parentId || each.traceId !== traceId);
    const references = others.length > 0 ? others : undefined;
    const durationUs = overlong(span.durationUs);
    const traits: Traits = { schema: 'jaeger', kind, error, peer, references, durationUs };
    return this.#write(span, traceId, parentId, traits);
  }

  #write(
    { id, startUs, durationUs = NO_DURATION }: UnnamedSpan | ZipkinSpan,
    traceId: string,
    parentId: string | undefined,
    traits: Traits,
  ): number {
    const record = ++this.#records;
    const { bytes, view } = this.#blocks[blockIndex(record)] ?? this.#addBlock();
    const at = offsetInBlock(record);
    bytes.write(traceId + id + (parentId ?? NO_SPAN_ID), at + FIELD.traceId, 'hex');
    view.setFloat64(at + FIELD.startUs, startUs ?? Number.NaN);
    view.setUint32(at + FIELD.durationUs, Math.min(durationUs, NO_DURATION));
    view.setUint32(at + FIELD.traits, this.#texts.write(traits));
    return record;
  }

  #file(record: number, owner: number): void {
    const view = this.#view(record);
    const at = offsetInBlock(record);
    const slot = slotOf(view, at + FIELD.traceId);
    view.setUint32(at + FIELD.owner, owner);
    view.setUint32(at + FIELD.next, this.#slots[slot] ?? 0);
    this.#slots[slot] = record;
  }

  #view(record: number): DataView {
    return (this.#blocks[blockIndex(record)] as Block).view;
  }

  #addBlock(): Block {
    const memory = allocateShared(RECORDS_PER_BLOCK * RECORD_BYTES);
    const block = blockOf(memory);
    this.#memory.push(memory);
    this.#blocks.push(block);
    return block;
  }
}

function overlong(durationUs: number | undefined): number | undefined {
  return durationUs !== undefined && durationUs >= NO_DURATION ? durationUs : undefined;
}
