export interface Table {
  readonly name: string;
  /** The partition key, which is one column in every table that jsd uses. */
  readonly key: string;
  /** Columns by which it is known: both Jaeger and Zipkin have had a table named `traces`. */
  readonly columns: readonly string[];
}

/** How one tracing system lays out its keyspace. */
export interface Schema {
  /** For messages: `Jaeger`. */
  readonly title: string;
  readonly defaultKeyspace: string;
  readonly spanTable: Table;
  /** Its column with a span's start, as microseconds or a timestamp, and one that every row fills. */
  readonly expiry: { readonly start: string; readonly cell: string };
  /** The first of them that exists takes the links. */
  readonly linkTables: readonly Table[];
}
