import {
  InputError,
  type Plan,
  type TimeWindow,
  type TraceBatch,
  TraceCollector,
  type TraceSource,
  type Traces,
} from '@jsd/core';
import type { Cells } from './cells.ts';
import type { FoundTable } from './keyspace.ts';
import type { Scan, Session } from './session.ts';
import { bytesOnOneNode } from './table-size.ts';
import { restrict, splitRing, type TokenRange } from './token-ranges.ts';

// Enough for the progress bar to move and for the last shards to end close together.
const FEWEST_SHARDS = 64;
// A shard is what Spark redoes when it loses an executor: some seconds of reading.
const BYTES_IN_SHARD = 256 * 2 ** 20;
const MOST_SHARDS_BY_SIZE = 100_000;
// Spans that are linked soon after they are decoded die young, which costs the collector least.
const ROWS_IN_BATCH = 200;
const LOOKUPS_AT_ONCE = 8;

/** How the rows of a span table become spans. */
export interface SpanRows<S> {
  /** What to select. The first is the partition key. */
  readonly selectors: readonly string[];
  /** Takes the key from the row, and gives the trace id. It may throw an `InputError`. */
  traceId(row: Cells): string;
  /** Takes the rest of the row, which may hold several spans. An `InputError` skips and counts it. */
  span(row: Cells, traceId: string): S | S[];
  /** The partition keys under which a trace with this canonical id may be stored. */
  keysOf(traceId: string): unknown[];
  label(traces: S[][]): Traces;
}

/** Reads a table that has one partition for each trace, so only one trace is held at a time. */
export class PartitionSource<S> implements TraceSource<TokenRange> {
  readonly shardsAtOnce = 4;
  readonly #session: Session;
  readonly #table: FoundTable;
  readonly #rows: SpanRows<S>;

  constructor(session: Session, table: FoundTable, rows: SpanRows<S>) {
    this.#session = session;
    this.#table = table;
    this.#rows = rows;
  }

  async plan(_: TimeWindow, readers: number, signal: AbortSignal): Promise<Plan<TokenRange>> {
    const cql = "SELECT partitioner FROM system.local WHERE key = 'local'";
    const [local] = await this.#session.query({ what: 'Reading the token ring', cql }, signal);
    const nodes = await this.#session.nodes(signal);
    const tokens = nodes.flatMap((node) => node.tokens);
    const bytes = nodes.length * (await bytesOnOneNode(this.#session, this.#table, signal));
    const bySize = Math.min(MOST_SHARDS_BY_SIZE, Math.ceil(bytes / BYTES_IN_SHARD));
    const count = Math.max(FEWEST_SHARDS, 2 * readers, bySize);
    return {
      origin: `Cassandra table ${this.#table.label}`,
      shards: splitRing(local?.partitioner ?? '', tokens, count),
      warnings: [],
    };
  }

  // The time is not indexed: a filter on it would spare the server no reading, and would cut the
  // traces that cross midnight.
  read(range: TokenRange, _: TimeWindow, signal: AbortSignal): AsyncIterable<TraceBatch> {
    const { where, params } = restrict(this.#table.key, range);
    const token = range.tokens === 'number' ? range.upTo : undefined;
    return this.#batches(where, { params, token }, signal);
  }

  async find(traceIds: readonly string[], _: TimeWindow, signal: AbortSignal): Promise<Traces> {
    // One request for each key goes straight to a replica; `IN` would burden one coordinator.
    const keys = [...new Set(traceIds)].flatMap((traceId) => this.#rows.keysOf(traceId));
    const where = `WHERE ${this.#table.key} = ?`;
    const traces: S[][] = [];
    const lookUp = async () => {
      while (keys.length > 0) {
        for await (const found of this.collect(where, { params: [keys.pop()] }, signal)) {
          traces.push(...found.traces);
        }
      }
    };
    await Promise.all(Array.from({ length: LOOKUPS_AT_ONCE }, lookUp));
    return this.#rows.label(traces);
  }

  async *#batches(where: string, values: Pick<Scan, 'params' | 'token'>, signal: AbortSignal) {
    for await (const { traces, skipped } of this.collect(where, values, signal)) {
      yield { ...this.#rows.label(traces), skipped };
    }
  }

  /** The whole traces among the rows that `where` selects, a few at a time. */
  async *collect(where: string, values: Pick<Scan, 'params' | 'token'>, signal: AbortSignal) {
    const { selectors } = this.#rows;
    const { label, cql } = this.#table;
    const scan = { what: `Reading ${label}`, selectors, from: `${cql} ${where}`, ...values };
    const collector = new TraceCollector<S>();
    let traceId: string | undefined;
    for await (const { cells, rowCount } of this.#session.scan(scan, signal)) {
      for (let row = 1; row <= rowCount; row++) {
        traceId = this.#addRow(cells.group(selectors.length), collector);
        if (row % ROWS_IN_BATCH === 0 || row === rowCount) yield collector.take(traceId);
      }
    }
    yield collector.take();
  }

  #addRow(row: Cells, collector: TraceCollector<S>): string | undefined {
    let traceId: string | undefined;
    try {
      traceId = this.#rows.traceId(row);
      const found = this.#rows.span(row, traceId);
      if (!Array.isArray(found)) collector.add(traceId, found);
      else for (const span of found) collector.add(traceId, span);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const where = traceId === undefined ? this.#table.label : `trace ${traceId}`;
      collector.skip(`a row of ${where}: ${error.message}`);
    }
    return traceId;
  }
}
