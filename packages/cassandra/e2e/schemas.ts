import { createZipkinKeyspace, jaegerKeyspace } from '@jsd/testkit';
import { legacyKeyspace } from './legacy-keyspace.ts';

/** For `describe.each`. `sortedBy` orders a trace's rows, and `sortValue` makes values for it. */
export const SCHEMAS = [
  {
    title: 'Jaeger',
    create: jaegerKeyspace,
    spans: 'traces',
    links: 'dependencies_v2',
    sortedBy: 'span_id',
    sortValue: (row: number) => row,
  },
  {
    title: 'Zipkin',
    create: createZipkinKeyspace,
    spans: 'span',
    links: 'dependency',
    sortedBy: 'ts_uuid',
    sortValue: (row: number) => `${row.toString(16).padStart(8, '0')}-0000-1000-8000-000000000000`,
  },
  {
    title: 'legacy Zipkin',
    create: legacyKeyspace,
    spans: 'traces',
    links: 'dependencies',
    sortedBy: 'ts',
    sortValue: (row: number) => new Date(row),
  },
] as const;
