import { InputError, lowTraceId, type ZipkinSpan } from '@jsd/core';
import type { SpanRows } from '../partition-source.ts';
import { decodeThriftSpan } from './thrift-span.ts';

/** The rows of the `traces` table. Its key is a trace id's low 64 bits, and a row is a v1 span. */
export const legacySpanRows: SpanRows<ZipkinSpan[]> = {
  selectors: ['trace_id', 'span'],
  traceId: (row) => row.hex() ?? '',
  span(row) {
    const blob = row.blob();
    if (blob === undefined) throw new InputError('it has no span blob');
    return decodeThriftSpan(blob);
  },
  keysOf: (traceId) => [String(BigInt.asIntN(64, BigInt(`0x${lowTraceId(traceId)}`)))],
  label: (traces) => ({ schema: 'zipkin', traces: traces.map((rows) => rows.flat()) }),
};
