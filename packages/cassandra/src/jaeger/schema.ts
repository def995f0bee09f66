import type { Schema, Table } from '../schema.ts';

/** From schema v002. */
export const BUCKETED_LINKS: Table = {
  name: 'dependencies_v2',
  key: 'ts_bucket',
  columns: ['ts', 'dependencies'],
};

/** Schema v001. Jaeger reads it only where the newer table is missing. */
const INDEXED_LINKS: Table = {
  name: 'dependencies',
  key: 'ts',
  columns: ['ts_index', 'dependencies'],
};

export const jaegerSchema: Schema = {
  title: 'Jaeger',
  defaultKeyspace: 'jaeger_v1_dc1',
  spanTable: {
    name: 'traces',
    key: 'trace_id',
    columns: ['span_id', 'parent_id', 'start_time', 'duration', 'process', 'refs', 'tags'],
  },
  expiry: { start: 'start_time', cell: 'start_time' },
  linkTables: [BUCKETED_LINKS, INDEXED_LINKS],
};
