import {
  compareText,
  lowTraceId,
  type Plan,
  type TimeWindow,
  type TraceBatch,
  TraceCollector,
  type TraceSource,
  type Traces,
  type ZipkinSpan,
} from '@jsd/core';
import { counted } from '@jsd/kit';
import type { FoundTable } from '../keyspace.ts';
import type { PartitionSource } from '../partition-source.ts';
import type { Session } from '../session.ts';
import type { TokenRange } from '../token-ranges.ts';

const LOW_DIGITS = 16;
// About 16 MB of keys for each shard that is being read.
const KEYS_IN_SHARD = 200_000;
const KEYS_IN_REQUEST = 100;

/** The traces whose low 64 bits hash to `index`, of `count` such buckets. */
interface Bucket {
  readonly index: number;
  readonly count: number;
}

/**
 * `STRICT_TRACE_ID=false`: partitions whose keys end in the same 64 bits are one trace.
 *
 * A server that is not strict keys every partition by those bits, and then the table is read as
 * usual. Rows from a strict server have longer keys, and the parts of one trace lie anywhere on the
 * ring. Then each shard passes over all the keys, keeps those of its bucket, and fetches their
 * partitions: memory stays bounded, at the price of one pass over the keys for each shard.
 */
export class RegroupingSource implements TraceSource<TokenRange | Bucket> {
  readonly shardsAtOnce: number;
  readonly #session: Session;
  readonly #table: FoundTable;
  readonly #partitions: PartitionSource<ZipkinSpan>;

  constructor(session: Session, table: FoundTable, partitions: PartitionSource<ZipkinSpan>) {
    this.shardsAtOnce = partitions.shardsAtOnce;
    this.#session = session;
    this.#table = table;
    this.#partitions = partitions;
  }

  async plan(
    window: TimeWindow,
    readers: number,
    signal: AbortSignal,
  ): Promise<Plan<TokenRange | Bucket>> {
    const usual = await this.#partitions.plan(window, readers, signal);
    let keys = 0;
    let longKeys = 0;
    for await (const page of this.#keys(signal)) {
      keys += page.length;
      longKeys += page.filter((key) => key.length > LOW_DIGITS).length;
    }
    if (longKeys === 0) return usual;
    const count = Math.max(Math.ceil(keys / KEYS_IN_SHARD), Math.min(readers, this.shardsAtOnce));
    return {
      origin: usual.origin,
      shards: Array.from({ length: count }, (_, index) => ({ index, count })),
      warnings: [
        `${this.#table.label} has ${counted(longKeys, 'partition')} with a 128-bit key, from a strict Zipkin server. ` +
          `Regrouping them takes ${counted(count, 'pass', 'passes')} over the table's keys. If no service cuts trace ids to 64 bits, STRICT_TRACE_ID=true is faster.`,
      ],
    };
  }

  async *read(
    shard: TokenRange | Bucket,
    window: TimeWindow,
    signal: AbortSignal,
  ): AsyncIterable<TraceBatch> {
    if ('tokens' in shard) return yield* this.#partitions.read(shard, window, signal);
    const keys = await this.#keysWhere((low) => hash(low) % shard.count === shard.index, signal);
    for (const request of inRequests(keys)) yield await this.#fetch(request, signal);
  }

  async find(traceIds: readonly string[], _: TimeWindow, signal: AbortSignal): Promise<Traces> {
    const wanted = new Set(traceIds.map(lowTraceId));
    const traces: (readonly ZipkinSpan[])[] = [];
    for (const request of inRequests(await this.#keysWhere((low) => wanted.has(low), signal))) {
      traces.push(...(await this.#fetch(request, signal)).traces);
    }
    return { schema: 'zipkin', traces };
  }

  async *#keys(signal: AbortSignal): AsyncGenerator<string[]> {
    const { label, cql, key } = this.#table;
    const scan = {
      what: `Reading the keys of ${label}`,
      selectors: [`DISTINCT ${key}`],
      from: cql,
    };
    for await (const { cells, rowCount } of this.#session.scan(scan, signal)) {
      yield Array.from({ length: rowCount }, () => cells.text() ?? '');
    }
  }

  /** In an order that puts the keys of one trace side by side. */
  async #keysWhere(isWanted: (low: string) => boolean, signal: AbortSignal): Promise<string[]> {
    const keys: string[] = [];
    for await (const page of this.#keys(signal)) {
      for (const key of page) if (isWanted(lowTraceId(key))) keys.push(key);
    }
    return keys.sort((a, b) => compareText(lowTraceId(a), lowTraceId(b)));
  }

  async #fetch(
    keys: readonly string[],
    signal: AbortSignal,
  ): Promise<TraceBatch & { schema: 'zipkin' }> {
    const collector = new TraceCollector<ZipkinSpan>();
    const where = `WHERE ${this.#table.key} IN ?`;
    for await (const { traces, skipped } of this.#partitions.collect(
      where,
      { params: [keys] },
      signal,
    )) {
      for (const trace of traces)
        for (const span of trace) collector.add(lowTraceId(span.traceId), span);
      for (const [index, example] of skipped.examples.entries()) {
        collector.skip(example, index === 0 ? skipped.count : 0);
      }
    }
    return { schema: 'zipkin', ...collector.take() };
  }
}

/** Cuts sorted keys into requests, never between two keys of one trace. */
function* inRequests(keys: readonly string[]): Generator<string[]> {
  let request: string[] = [];
  for (const key of keys) {
    if (request.length >= KEYS_IN_REQUEST && lowTraceId(key) !== lowTraceId(request.at(-1) ?? '')) {
      yield request;
      request = [];
    }
    request.push(key);
  }
  if (request.length > 0) yield request;
}

// FNV-1a, so that ids with a common prefix or suffix still spread evenly.
function hash(text: string): number {
  let sum = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    sum = Math.imul(sum ^ text.charCodeAt(index), 0x01000193);
  return sum >>> 8;
}
