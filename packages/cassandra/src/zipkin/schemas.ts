import type { Schema } from '../schema.ts';

/** `STORAGE_TYPE=cassandra3`. */
export const zipkinSchema: Schema = {
  title: 'Zipkin',
  defaultKeyspace: 'zipkin2',
  spanTable: { name: 'span', key: 'trace_id', columns: ['ts_uuid', 'l_ep', 'r_ep'] },
  expiry: { start: 'ts', cell: 'ts' },
  linkTables: [{ name: 'dependency', key: 'day', columns: ['parent', 'child', 'calls', 'errors'] }],
};

/** `STORAGE_TYPE=cassandra`, which Zipkin had until 2.22. */
export const legacySchema: Schema = {
  title: 'Zipkin (legacy schema)',
  defaultKeyspace: 'zipkin',
  spanTable: { name: 'traces', key: 'trace_id', columns: ['span_name', 'span'] },
  expiry: { start: 'ts', cell: 'span' },
  linkTables: [{ name: 'dependencies', key: 'day', columns: ['dependencies'] }],
};
