import {
  InputError,
  isTimeUs,
  NAMELESS_SERVICE,
  NO_SPAN_ID,
  type Span,
  type SpanReference,
  SpanTags,
  type Traces,
} from '@jsd/core';
import { type Cells, Words } from '../cells.ts';
import type { SpanRows } from '../partition-source.ts';

const TRACE_ID_DIGITS = 32;
const SPAN_ID_DIGITS = 16;

/** The values of `value_type`, in the order of the fields that follow it. Binary names nothing. */
const VALUE_TYPES = ['string', 'bool', 'int64', 'float64'];
const VALUE_TYPE_WORDS = new Words(VALUE_TYPES);

/** Rows of `traces`, whose columns and types have had the same order in every schema version. */
export class JaegerSpanRows implements SpanRows<Span> {
  readonly selectors = [
    'trace_id',
    'span_id',
    'parent_id',
    'start_time',
    'duration',
    'process.service_name',
    'refs',
    'tags',
  ];
  readonly #tags: SpanTags;
  readonly #tagKeys: Words;

  constructor(peerTags: readonly string[]) {
    this.#tags = new SpanTags(peerTags);
    this.#tagKeys = new Words(this.#tags.keys);
  }

  traceId(row: Cells): string {
    return requireId(row.hex(), TRACE_ID_DIGITS, 'trace_id');
  }

  span(row: Cells, traceId: string): Span {
    const id = requireId(row.hex(), SPAN_ID_DIGITS, 'span_id');
    const parentId = row.hex();
    const startUs = row.long();
    if (!isTimeUs(startUs)) throw new InputError(`span ${id} has no valid start_time`);
    const durationUs = row.long();
    const service = row.text() || NAMELESS_SERVICE;
    const references = readReferences(row.items());
    const { kind, error, peer } = this.#readTags(row.items());
    return {
      traceId,
      id,
      parentId: isSpanId(parentId) ? parentId : undefined,
      references,
      service,
      kind,
      startUs,
      durationUs: isTimeUs(durationUs) ? durationUs : undefined,
      error,
      peer,
    };
  }

  keysOf(traceId: string): Buffer[] {
    return [Buffer.from(traceId, 'hex')];
  }

  label(traces: Span[][]): Traces {
    return { schema: 'jaeger', traces };
  }

  #readTags(tags: Cells): SpanTags {
    this.#tags.reset();
    while (!tags.done) {
      const tag = tags.fields();
      const key = tag.oneOf(this.#tagKeys);
      if (key !== undefined) this.#tags.add(key, readValue(tag));
    }
    return this.#tags;
  }
}

function readReferences(items: Cells): SpanReference[] {
  const references: SpanReference[] = [];
  while (!items.done) {
    const reference = items.fields();
    // Both values of ref_type give a call.
    reference.skip();
    const traceId = requireId(reference.hex(), TRACE_ID_DIGITS, "a reference's trace_id");
    const spanId = reference.hex();
    if (isSpanId(spanId)) references.push({ traceId, spanId });
  }
  return references;
}

function readValue(tag: Cells): unknown {
  const type = tag.oneOf(VALUE_TYPE_WORDS);
  if (type === undefined) return undefined;
  tag.skip(VALUE_TYPES.indexOf(type));
  if (type === 'string') return tag.text();
  if (type === 'bool') return tag.boolean();
  return type === 'int64' ? tag.long() : tag.double();
}

function isSpanId(hex: string | undefined): hex is string {
  return hex?.length === SPAN_ID_DIGITS && hex !== NO_SPAN_ID;
}

function requireId(hex: string | undefined, digits: number, name: string): string {
  if (hex?.length !== digits) throw new InputError(`${name} is not ${digits / 2} bytes long`);
  return hex;
}
