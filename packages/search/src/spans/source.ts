import {
  DAY_US,
  type Plan,
  StoreError,
  type TimeWindow,
  type TraceBatch,
  type TraceSource,
  type Traces,
  widen,
} from '@jsd/core';
import { counted } from '@jsd/kit';
import type { SearchClient } from '../client/client.ts';
import type { Query } from '../client/query.ts';
import { explainMissing } from '../indices/explain-missing.ts';
import { describeIndices, findNaming, type Naming, type SpanIndices } from '../indices/naming.ts';
import type { KeyRange } from './id-space.ts';
import { RangeReader, type SpanFormat } from './range-reader.ts';

const SPANS_PER_SHARD = 25_000;
const MOST_SHARDS = 200;

/** What one tracing system adds to the shared reading. `Traits` is plain JSON. */
export interface SpanSchema<S, Traits> extends SpanIndices {
  /** What the mappings of the indices say about how their spans were written. */
  traitsOf(indices: readonly string[], signal: AbortSignal): Promise<Traits>;
  format(traits: Traits): SpanFormat<S>;
  startedIn(window: TimeWindow, naming: Naming): Query;
  asTraces(traces: S[][]): Traces;
}

/** Where the spans are, and how to read them. It is found once, so that all shards agree. */
interface Layout<Traits> {
  /** A position in `namings`. */
  readonly naming: number;
  readonly traits: Traits;
}

export interface Shard<Traits> extends Layout<Traits>, KeyRange {
  readonly spans: number;
}

export class SearchSource<S, Traits> implements TraceSource<Shard<Traits>> {
  readonly shardsAtOnce = 3;

  readonly #client: SearchClient;
  readonly #schema: SpanSchema<S, Traits>;
  readonly #marginUs: number;
  readonly #layoutsToFindIn = new Map<string, Layout<Traits> | undefined>();

  constructor(client: SearchClient, schema: SpanSchema<S, Traits>, marginUs: number) {
    this.#client = client;
    this.#schema = schema;
    this.#marginUs = marginUs;
  }

  async plan(
    window: TimeWindow,
    readers: number,
    signal: AbortSignal,
  ): Promise<Plan<Shard<Traits>>> {
    const layout = await this.#locate(window, signal);
    const names = describeIndices(this.#naming(layout?.naming ?? 0), window);
    const origin = `${names} on ${this.#client.description}`;
    if (layout === undefined) {
      const warning = await explainMissing(this.#client, this.#schema, window, signal);
      return { origin, shards: [], warnings: [warning] };
    }
    const reader = this.#reader(layout, window, signal);
    const total = await reader.count({});
    const wanted = Math.max(readers, Math.min(MOST_SHARDS, Math.ceil(total / SPANS_PER_SHARD)));
    const shards: Shard<Traits>[] = [];
    for (const { from, to } of await reader.split({}, Math.min(total, wanted))) {
      shards.push({ ...layout, from, to, spans: await reader.count({ from, to }) });
    }
    const planned = shards.reduce((sum, { spans }) => sum + spans, 0);
    refuseLoss(total, planned);
    return { origin, shards: shards.filter(({ spans }) => spans > 0), warnings: [] };
  }

  async *read(
    shard: Shard<Traits>,
    window: TimeWindow,
    signal: AbortSignal,
  ): AsyncIterable<TraceBatch> {
    const { from, to, spans } = shard;
    let received = 0;
    for await (const part of this.#reader(shard, window, signal).read({ from, to }, spans)) {
      const { traces, skipped } = part.take();
      received += traces.reduce((sum, trace) => sum + trace.length, skipped.count);
      yield { ...this.#schema.asTraces(traces), skipped };
    }
    refuseLoss(spans, received);
  }

  async find(
    traceIds: readonly string[],
    window: TimeWindow,
    signal: AbortSignal,
  ): Promise<Traces> {
    // Looking up ids costs little, and a message can wait in a queue for longer than the margin.
    const around = widen(window, Math.max(this.#marginUs, DAY_US));
    const key = JSON.stringify(around);
    const layout = this.#layoutsToFindIn.get(key) ?? (await this.#locate(around, signal, false));
    this.#layoutsToFindIn.set(key, layout);
    if (layout === undefined || traceIds.length === 0) return this.#schema.asTraces([]);
    const indices = this.#naming(layout.naming).spans(around);
    const search = { indices, query: { match_all: {} }, signal };
    const reader = new RangeReader(this.#client, search, this.#schema.format(layout.traits));
    return this.#schema.asTraces((await reader.find(traceIds)).take().traces);
  }

  async #locate(
    window: TimeWindow,
    signal: AbortSignal,
    refuseClosed = true,
  ): Promise<Layout<Traits> | undefined> {
    const { namings } = this.#schema;
    const naming = await findNaming(this.#client, namings, window, { signal, refuseClosed });
    if (naming === undefined) return undefined;
    const traits = await this.#schema.traitsOf(naming.spans(widen(window, this.#marginUs)), signal);
    return { naming: namings.indexOf(naming), traits };
  }

  #reader(layout: Layout<Traits>, window: TimeWindow, signal: AbortSignal): RangeReader<S> {
    const naming = this.#naming(layout.naming);
    const wide = widen(window, this.#marginUs);
    const search = {
      indices: naming.spans(wide),
      query: this.#schema.startedIn(wide, naming),
      signal,
    };
    return new RangeReader(this.#client, search, this.#schema.format(layout.traits));
  }

  #naming(position: number): Naming {
    return this.#schema.namings[position] as Naming;
  }
}

/** Spans may arrive while a day is read, but one that goes would leave a graph of part of it. */
function refuseLoss(countedBefore: number, found: number): void {
  if (found >= countedBefore) return;
  throw new StoreError(
    `A range of trace ids that had ${counted(countedBefore, 'span')} now has ${found}. ` +
      'An index may have been deleted or closed meanwhile. Run again.',
  );
}
