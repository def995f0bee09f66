import {
  decodeZipkinSpan,
  lowTraceId,
  type SpanFields,
  type ZipkinSpan,
  ZipkinSpanPool,
  zipkinDatabaseTags,
} from '@jsd/core';
import { lowIds, wholeIds } from '../spans/id-space.ts';
import type { SpanFormat } from '../spans/range-reader.ts';

export const ID = 'traceId';
export const FIELDS = [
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
export type Grouping = 'whole' | 'low-indexed' | 'low';

export function zipkinSpanFormat(grouping: Grouping, needs?: SpanFields): SpanFormat<ZipkinSpan> {
  const pool = new ZipkinSpanPool();
  const keepsOperation = needs?.keepsOperation === true;
  return {
    ids: grouping === 'whole' ? wholeIds(ID) : lowIds(ID, grouping === 'low-indexed'),
    fields: [
      ...FIELDS,
      ...zipkinDatabaseTags(needs).map((key) => `tags.${key}`),
      ...(keepsOperation ? ['name'] : []),
    ],
    decode(source) {
      const span = decodeZipkinSpan(source);
      const { name } = Object(source);
      return pool.share(typeof name === 'string' ? { ...span, operation: name } : span);
    },
    traceOf: ({ traceId }) => (grouping === 'whole' ? traceId : lowTraceId(traceId)),
  };
}
