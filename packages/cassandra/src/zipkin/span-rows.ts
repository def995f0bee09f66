import {
  canonicalTraceId,
  InputError,
  lowTraceId,
  normaliseZipkinSpan,
  type Traces,
  type ZipkinEndpoint,
  type ZipkinSpan,
  zipkinEndpoint,
} from '@jsd/core';
import { type Cells, Words } from '../cells.ts';
import type { SpanRows } from '../partition-source.ts';
import { addressText } from './address.ts';

const ERROR_TAG = new Words(['error']);
const NO_HIGH_BITS = '0'.repeat(16);

/** The rows of the `span` table. */
export class ZipkinSpanRows implements SpanRows<ZipkinSpan> {
  // The whole local endpoint, as merging depends on it; but of the remote one only the name counts.
  readonly selectors = [
    'trace_id',
    'id',
    'parent_id',
    'kind',
    'shared',
    'ts',
    'duration',
    'l_ep',
    'r_ep.service',
    'tags',
  ];

  traceId(row: Cells): string {
    const key = row.text();
    const traceId = canonicalTraceId(key);
    if (traceId === undefined)
      throw new InputError(`${JSON.stringify(key?.slice(0, 40))} is not a trace id`);
    return traceId;
  }

  span(row: Cells, traceId: string): ZipkinSpan {
    return normaliseZipkinSpan({
      traceId,
      id: row.text(),
      parentId: row.text(),
      kind: row.text(),
      shared: row.boolean(),
      startUs: row.long(),
      durationUs: row.long(),
      local: readEndpoint(row.fields()),
      remote: zipkinEndpoint(row.text()),
      error: hasErrorTag(row.items()),
    });
  }

  keysOf(traceId: string): string[] {
    return [traceId.startsWith(NO_HIGH_BITS) ? lowTraceId(traceId) : traceId];
  }

  label(traces: ZipkinSpan[][]): Traces {
    return { schema: 'zipkin', traces };
  }
}

function readEndpoint(fields: Cells): ZipkinEndpoint | undefined {
  return zipkinEndpoint(
    fields.text(),
    [addressText(fields.blob()), addressText(fields.blob())],
    fields.int(),
  );
}

function hasErrorTag(tags: Cells): boolean {
  while (!tags.done) {
    if (tags.oneOf(ERROR_TAG) !== undefined) return true;
    tags.skip();
  }
  return false;
}
