import {
  InputError,
  lowTraceId,
  type SpanFields,
  type Traces,
  type ZipkinSpan,
  ZipkinSpanPool,
} from '@jsd/core';
import type { Cells } from '../cells.ts';
import type { SpanRows } from '../partition-reader.ts';
import { decodeThriftSpan } from './thrift-span.ts';

/** The rows of the `traces` table. Its key is a trace id's low 64 bits, and a row is a v1 span. */
export class LegacySpanRows implements SpanRows<ZipkinSpan> {
  readonly selectors = ['trace_id', 'span'];
  readonly #pool = new ZipkinSpanPool();
  readonly #keepsName: boolean;

  constructor(fields?: SpanFields) {
    this.#keepsName = fields?.keepsOperation === true;
  }

  traceId(row: Cells): string {
    return row.hex() ?? '';
  }

  span(row: Cells): ZipkinSpan[] {
    const blob = row.blob();
    if (blob === undefined) throw new InputError('it has no span blob');
    return decodeThriftSpan(blob, this.#keepsName).map((span) => this.#pool.share(span));
  }

  keysOf(traceId: string): string[] {
    return [String(BigInt.asIntN(64, BigInt(`0x${lowTraceId(traceId)}`)))];
  }

  label(traces: ZipkinSpan[][]): Traces {
    return { schema: 'zipkin', traces };
  }
}
