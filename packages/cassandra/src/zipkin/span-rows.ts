import {
  lowTraceId,
  normaliseZipkinSpan,
  type Traces,
  type ZipkinEndpoint,
  type ZipkinSpan,
  zipkinEndpoint,
  zipkinTraceId,
} from '@jsd/core';
import { CellCache, LastCell } from '../cell-cache.ts';
import { Cells, Words } from '../cells.ts';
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

  readonly #traceIds = new LastCell((cell) => zipkinTraceId(cell.toString()));
  readonly #kinds = new CellCache((cell) => cell.toString());
  readonly #locals = new CellCache((cell) => readEndpoint(new Cells(cell)));
  readonly #remotes = new CellCache((cell) => zipkinEndpoint(cell.toString()));

  traceId(row: Cells): string {
    return row.oneOf(this.#traceIds) ?? '';
  }

  span(row: Cells, traceId: string): ZipkinSpan {
    return normaliseZipkinSpan({
      traceId,
      id: row.text(),
      parentId: row.text(),
      kind: row.oneOf(this.#kinds),
      shared: row.boolean(),
      startUs: row.long(),
      durationUs: row.long(),
      local: row.oneOf(this.#locals),
      remote: row.oneOf(this.#remotes),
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
