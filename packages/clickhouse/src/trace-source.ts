import {
  DAY_US,
  type Plan,
  SpanTags,
  type TimeWindow,
  type TraceBatch,
  type TraceSource,
  type Traces,
  widen,
} from '@jsd/core';
import type { StoreOptions } from '@jsd/kit';
import type { Client, QuerySettings } from './client.ts';
import { findDoubts } from './doubts.ts';
import type { Profile } from './profile.ts';
import { SpanDecoder } from './span-decoder.ts';
import type { Query } from './sql.ts';
import { isDistributed, type SpanTable } from './tables.ts';
import { KEYS, type KeyRange, TraceQuery } from './trace-query.ts';
import { TraceReader } from './trace-reader.ts';

export class ClickHouseTraceSource implements TraceSource<KeyRange> {
  readonly shardsAtOnce = 1;
  readonly #client: Client;
  readonly #profile: Profile;
  readonly #table: SpanTable;
  readonly #options: StoreOptions;
  readonly #query: TraceQuery;
  readonly #decoder: SpanDecoder;
  readonly #settings: QuerySettings;
  readonly #what: string;

  constructor(client: Client, profile: Profile, table: SpanTable, options: StoreOptions) {
    const tags = new SpanTags(options.peerTags, options.fields);
    this.#client = client;
    this.#profile = profile;
    this.#table = table;
    this.#options = options;
    this.#query = new TraceQuery(table, tags, options.fields?.targets === true);
    this.#decoder = new SpanDecoder(tags);
    this.#settings = profile.forScan(options.timeoutMs);
    this.#what = `Reading ${table.label}`;
  }

  async plan(window: TimeWindow, readers: number, signal: AbortSignal): Promise<Plan<KeyRange>> {
    const { sample } = this.#options;
    const keys = Math.ceil(KEYS * (sample ?? 1));
    // Each shard scans the window again, so there are no more than can be read at once.
    const count = Math.min(readers, this.#client.config.maxQueries, keys);
    const edge = (index: number) => Math.floor((keys * index) / count);
    const { doubts, warnings } = await findDoubts(this.#client, this.#table, window, signal);
    return {
      origin: `ClickHouse table ${this.#table.label}`,
      shards: Array.from({ length: count }, (_, at) => ({ first: edge(at), end: edge(at + 1) })),
      warnings,
      doubts: [...this.#profile.doubts(isDistributed(this.#table)), ...doubts],
      share: sample === undefined ? undefined : keys / KEYS,
    };
  }

  /** After a failure it goes on from the first key that it has not yielded. */
  async *read(shard: KeyRange, window: TimeWindow, signal: AbortSignal): AsyncIterable<TraceBatch> {
    const wide = widen(window, this.#options.marginUs);
    let { first } = shard;
    let cursor: AsyncGenerator<Progress> | undefined;
    const advance = () => {
      cursor ??= this.#batches(this.#query.inRange({ ...shard, first }, wide), signal);
      return cursor.next().catch((error: unknown) => {
        cursor = undefined;
        throw error;
      });
    };
    try {
      for (;;) {
        const next = await this.#client.retry(this.#what, signal, advance);
        if (next.done) return;
        first = next.value.nextKey;
        yield next.value.batch;
      }
    } finally {
      await cursor?.return(undefined);
    }
  }

  async find(ids: readonly string[], window: TimeWindow, signal: AbortSignal): Promise<Traces> {
    if (ids.length === 0) return { schema: 'jaeger', traces: [] };
    // A message can wait in a queue for longer than the margin.
    const query = this.#query.byIds(ids, widen(window, Math.max(this.#options.marginUs, DAY_US)));
    return this.#client.retry(this.#what, signal, async () => {
      const batches = [];
      for await (const { batch } of this.#batches(query, signal)) batches.push(batch.traces);
      return { schema: 'jaeger', traces: batches.flat() };
    });
  }

  // It yields only when it has got further, so that a read which always fails at the same trace
  // runs out of retries.
  async *#batches(query: Query, signal: AbortSignal): AsyncGenerator<Progress> {
    const reader = new TraceReader(this.#decoder);
    const request = { ...query, settings: this.#settings };
    for await (const chunk of this.#client.stream(request, () => reader.isWhole, signal)) {
      reader.add(chunk);
      const batch = reader.take();
      if (batch.traces.length + batch.skipped.count > 0) yield { batch, nextKey: reader.nextKey };
    }
  }
}

interface Progress {
  readonly batch: ReturnType<TraceReader['take']>;
  readonly nextKey: number;
}
