/** v002 and v003 differ only in tables that jsd does not use. */
export type JaegerSchemaVersion = 'v001' | 'v003' | 'v004';

/**
 * Statements that create what jsd uses of that version of Jaeger's schema. Jaeger's own scripts for
 * the older versions have options that today's Cassandra refuses.
 */
export function jaegerSchema(keyspace: string, version: JaegerSchemaVersion = 'v004'): string[] {
  const tags = 'list<frozen<keyvalue>>';
  const nestedTags = version === 'v004' ? `frozen<${tags}>` : tags;
  const source = version === 'v001' ? '' : ', source text';
  const links = 'dependencies list<frozen<dependency>>';
  const statements = [
    `KEYSPACE ${keyspace} WITH replication = {'class': 'SimpleStrategy', 'replication_factor': 1}`,
    `TYPE ${keyspace}.keyvalue (key text, value_type text, value_string text, value_bool boolean,
       value_long bigint, value_double double, value_binary blob)`,
    `TYPE ${keyspace}.log (ts bigint, fields ${nestedTags})`,
    `TYPE ${keyspace}.span_ref (ref_type text, trace_id blob, span_id bigint)`,
    `TYPE ${keyspace}.process (service_name text, tags ${nestedTags})`,
    `TYPE ${keyspace}.dependency (parent text, child text, call_count bigint${source})`,
    `TABLE ${keyspace}.traces (trace_id blob, span_id bigint, span_hash bigint, parent_id bigint,
       operation_name text, flags int, start_time bigint, duration bigint, tags ${tags},
       logs list<frozen<log>>, refs list<frozen<span_ref>>, process frozen<process>,
       PRIMARY KEY (trace_id, span_id, span_hash))`,
    ...(version === 'v001'
      ? [
          `TABLE ${keyspace}.dependencies (ts timestamp PRIMARY KEY, ts_index timestamp, ${links})`,
          `CUSTOM INDEX ON ${keyspace}.dependencies (ts_index)
             USING 'org.apache.cassandra.index.sasi.SASIIndex' WITH OPTIONS = {'mode': 'SPARSE'}`,
        ]
      : [
          `TABLE ${keyspace}.dependencies_v2 (ts_bucket timestamp, ts timestamp, ${links},
             PRIMARY KEY (ts_bucket, ts)) WITH CLUSTERING ORDER BY (ts DESC)`,
        ]),
  ];
  return statements.map((statement) => `CREATE ${statement}`);
}
