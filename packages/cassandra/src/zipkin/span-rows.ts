import {
  lowTraceId,
  normaliseZipkinSpan,
  type SpanFields,
  type Traces,
  type ZipkinEndpoint,
  type ZipkinSpan,
  zipkinDatabaseTags,
  zipkinEndpoint,
  zipkinTraceId,
} from '@jsd/core';
import { CellCache, LastCell } from '../cell-cache.ts';
import { Cells, Words } from '../cells.ts';
import type { SpanRows } from '../partition-reader.ts';
import { addressText } from './address.ts';

const ERROR_TAG = 'error';
const NO_HIGH_BITS = '0'.repeat(16);

// The whole local endpoint, as merging depends on it; but of the remote one only the name counts.
const COLUMNS = [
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

/** The rows of the `span` table. */
export class ZipkinSpanRows implements SpanRows<ZipkinSpan> {
  readonly selectors: readonly string[];
  readonly #traceIds = new LastCell((cell) => zipkinTraceId(cell.toString()));
  readonly #texts = new CellCache((cell) => cell.toString());
  readonly #locals = new CellCache((cell) => readEndpoint(new Cells(cell)));
  readonly #remotes = new CellCache((cell) => zipkinEndpoint(cell.toString()));
  readonly #tagKeys: Words;

  constructor(fields?: SpanFields) {
    this.selectors = fields?.keepsOperation ? [...COLUMNS, 'span'] : COLUMNS;
    this.#tagKeys = new Words([ERROR_TAG, ...zipkinDatabaseTags(fields)]);
  }

  traceId(row: Cells): string {
    return row.oneOf(this.#traceIds) ?? '';
  }

  span(row: Cells, traceId: string): ZipkinSpan {
    const span = {
      traceId,
      id: row.text(),
      parentId: row.text(),
      kind: row.oneOf(this.#texts),
      shared: row.boolean(),
      startUs: row.long(),
      durationUs: row.long(),
      local: row.oneOf(this.#locals),
      remote: row.oneOf(this.#remotes),
      error: false,
      database: false,
      operation: undefined as string | undefined,
    };
    for (const tags = row.items(); !tags.done; tags.skip()) {
      const key = tags.oneOf(this.#tagKeys);
      if (key === ERROR_TAG) span.error = true;
      else if (key !== undefined) span.database = true;
    }
    span.operation = row.oneOf(this.#texts);
    return normaliseZipkinSpan(span);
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
