import {
  decodeZipkinSpan,
  lowTraceId,
  type SpanFields,
  type ZipkinSpan,
  ZipkinSpanPool,
  zipkinDatabaseTags,
} from '@jsd/core';
import type { SpanFormat } from '../spans/format.ts';
import { lowIds, wholeIds } from '../spans/id-space.ts';

export const ID = 'traceId';
const FIELDS = [
  ID,
  'id',
  'parentId',
  'kind',
  'shared',
  'timestamp',
  'duration',
  'localEndpoint',
  'remoteEndpoint',
  'tags.error',
];

/** How traces are told apart: by whole ids, or by low halves that are, or are not, terms. */
type Grouping = 'whole' | 'low-indexed' | 'low';

export interface ZipkinTraits {
  readonly grouping: Grouping;
  readonly fetchesWhole?: boolean;
}

export function zipkinSpanFormat(
  { grouping, fetchesWhole }: ZipkinTraits,
  needs?: SpanFields,
): SpanFormat<ZipkinSpan> {
  const pool = new ZipkinSpanPool();
  const keepsOperation = needs?.keepsOperation === true;
  const tags = zipkinDatabaseTags(needs).map((key) => `tags.${key}`);
  return {
    ids: grouping === 'whole' ? wholeIds(ID) : lowIds(ID, grouping === 'low-indexed'),
    fields: fetchesWhole ? undefined : [...FIELDS, ...tags, ...(keepsOperation ? ['name'] : [])],
    decode(source) {
      const span = decodeZipkinSpan(source);
      const name: unknown = keepsOperation && Object(source).name;
      return pool.share(typeof name === 'string' ? { ...span, operation: name } : span);
    },
    traceOf: ({ traceId }) => (grouping === 'whole' ? traceId : lowTraceId(traceId)),
  };
}
