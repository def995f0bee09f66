import {
  type Plan,
  type TimeWindow,
  type TraceBatch,
  type TraceSource,
  type Traces,
  widen,
} from '@jsd/core';
import type { Database } from './database.ts';
import type { SpanLayout } from './layout.ts';
import { type IdRange, SpanQueries, splitIds, toSignedId } from './queries.ts';
import type { SpanRow } from './span-rows.ts';
import { TraceAssembler } from './trace-assembler.ts';

// A server drops a client that reads nothing for this long, and JSD_MAX_SPANS_PER_SECOND makes a
// slow reader. A server-wide limit on rows would cut the day short without a word, and one on the
// size of joins would refuse it.
const READING_SESSION = `SET SESSION net_write_timeout = 3600, sql_big_selects = 1, sql_select_limit = ${2n ** 64n - 1n}`;

export class MysqlTraceSource implements TraceSource<IdRange> {
  readonly shardsAtOnce = 2;
  readonly #database: Database;
  readonly #queries: SpanQueries;
  readonly #marginUs: number;
  readonly #what: string;

  constructor(database: Database, layout: SpanLayout, marginUs: number) {
    this.#database = database;
    this.#queries = new SpanQueries(layout);
    // A trace is read whole by its key. Only a part stored under another high half has to be found
    // by its time.
    this.#marginUs = layout.hasTraceIdHigh ? marginUs : 0;
    this.#what = `Reading ${database.label('zipkin_spans')}`;
  }

  // Each shard passes over the window's part of the time index, so there are no more than needed.
  async plan(_: TimeWindow, readers: number): Promise<Plan<IdRange>> {
    return {
      origin: `MySQL table ${this.#database.label('zipkin_spans')}`,
      shards: splitIds(Math.min(readers, this.#database.config.maxConnections)),
      warnings: [],
    };
  }

  /** After a failure it goes on from the first trace that it has not yielded. */
  async *read(range: IdRange, window: TimeWindow, signal: AbortSignal): AsyncIterable<TraceBatch> {
    const searched = widen(window, this.#marginUs);
    let { first } = range;
    let cursor: AsyncGenerator<Progress> | undefined;
    const advance = async () => {
      cursor ??= this.#batches(this.#queries.inWindow(searched, { ...range, first }), signal);
      return cursor.next().catch((error: unknown) => {
        cursor = undefined;
        throw error;
      });
    };
    try {
      for (;;) {
        const next = await this.#database.retry(this.#what, signal, advance);
        if (next.done) return;
        if (next.value.nextId !== undefined) first = String(toSignedId(next.value.nextId));
        yield next.value.batch;
      }
    } finally {
      await cursor?.return(undefined);
    }
  }

  async find(traceIds: readonly string[], _: TimeWindow, signal: AbortSignal): Promise<Traces> {
    if (traceIds.length === 0) return { schema: 'zipkin', traces: [] };
    const rows = await this.#database.use(this.#what, signal, (connection) =>
      connection.query(this.#queries.byIds(traceIds)),
    );
    const assembler = new TraceAssembler();
    assembler.add(rows as SpanRow[]);
    assembler.finishTrace();
    return { schema: 'zipkin', traces: assembler.take().traces };
  }

  // It yields only when it has got further, so that a read which always fails at the same trace
  // runs out of retries.
  async *#batches(sql: string, signal: AbortSignal): AsyncGenerator<Progress> {
    const connection = await this.#database.connect(signal);
    try {
      await connection.query(READING_SESSION);
      const assembler = new TraceAssembler();
      for await (const rows of connection.stream(sql)) {
        assembler.add(rows as SpanRow[]);
        const batch = assembler.take();
        if (batch.traces.length + batch.skipped.count > 0)
          yield { batch, nextId: assembler.unfinishedId };
      }
      assembler.finishTrace();
      yield { batch: assembler.take(), nextId: undefined };
    } finally {
      connection.close();
    }
  }
}

interface Progress {
  readonly batch: TraceBatch;
  /** Where to go on from, in hex; undefined at the end. */
  readonly nextId: string | undefined;
}
