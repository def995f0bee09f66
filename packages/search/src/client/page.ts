import { counted } from '@jsd/kit';
import { partialAnswer, SearchError, type ServerFault } from './errors.ts';

export interface Hit {
  readonly _index: string;
  readonly _id: string;
  readonly _source?: unknown;
  readonly sort?: readonly unknown[];
}

export interface HitSink {
  add(hit: Hit): void;
}

/** A number of documents for each index that has any. */
export type Census = Readonly<Record<string, number>>;

export interface Page {
  /** How many documents match, on this page or not. */
  readonly total: number;
  readonly hits: readonly Hit[];
  /** False if none of the indices exists. */
  readonly hasIndex: boolean;
  /** Empty unless the search asked for it. */
  readonly census: Census;
}

export interface SearchReply {
  readonly _scroll_id?: string;
  readonly timed_out?: boolean;
  readonly _shards?: {
    readonly total: number;
    readonly successful: number;
    readonly failed: number;
    readonly failures?: readonly { readonly reason?: ServerFault }[];
  };
  readonly _clusters?: {
    readonly total: number;
    readonly successful: number;
    readonly details?: Readonly<Record<string, { readonly status?: string }>>;
  };
  readonly hits?: { readonly total?: { readonly value: number }; readonly hits?: readonly Hit[] };
  readonly aggregations?: {
    readonly census?: { readonly buckets: readonly { key: string; doc_count: number }[] };
  };
}

/** `terminated_early` is no sign of loss: Elasticsearch 7 sets it on whole pages of a scroll. */
export function wholePage(what: string, reply: SearchReply): Page {
  const { _shards: shards, _clusters: clusters, hits } = reply;
  const partial = (why: string, fault?: ServerFault) => partialAnswer(what, why, fault);
  if (shards === undefined || hits?.total === undefined) throw partial('it has no count');
  if (reply.timed_out) throw partial('the search timed out on the server');
  // A shard with no copy left is missing from `successful` without being among the `failed`.
  if (shards.failed > 0 || shards.successful < shards.total) {
    const failed = Math.max(shards.failed, shards.total - shards.successful);
    const fault = shards.failures?.[0]?.reason;
    throw partial(`${failed} of ${counted(shards.total, 'shard')} failed`, fault);
  }
  if (clusters && clusters.successful < clusters.total) {
    const [name] =
      Object.entries(clusters.details ?? {}).find(([, { status }]) => status !== 'successful') ??
      [];
    throw partial(`${name ? `the remote cluster ${name}` : 'a remote cluster'} was skipped`);
  }
  const hasIndex = shards.total > 0;
  return { total: hits.total.value, hits: hits.hits ?? [], hasIndex, census: censusIn(reply) };
}

export function censusIn({ aggregations }: SearchReply): Census {
  const buckets = aggregations?.census?.buckets ?? [];
  return Object.fromEntries(buckets.map(({ key, doc_count }) => [key, doc_count]));
}

export function totalOf(census: Census): number {
  return Object.values(census).reduce((sum, count) => sum + count, 0);
}

export function addUp(...censuses: Census[]): Census {
  const sums = new Map<string, number>();
  for (const [index, count] of censuses.flatMap(Object.entries<number>)) {
    sums.set(index, (sums.get(index) ?? 0) + count);
  }
  return Object.fromEntries(sums);
}

export function shortfall(what: string, received: number, expected: number): SearchError {
  const message = `${what} gave ${counted(received, 'document')} where the server counted ${expected}.`;
  return new SearchError(`${message} Check the cluster's health.`, { transient: true });
}
