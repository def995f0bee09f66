import type { Database } from './database.ts';

/** How the span tables differ between Zipkin's releases. */
export interface SpanLayout {
  readonly hasTraceIdHigh: boolean;
  /**
   * An index that finds a span's annotations by key. Left to itself the server takes a shorter one,
   * and then fetches every tag of every span only to discard it.
   */
  readonly annotationIndex: string | undefined;
}

// The first is better: it is read in order, as the traces come by their low half.
const USEFUL_INDEXES = ['trace_id,span_id,a_key,', 'trace_id_high,trace_id,span_id,a_key,'];

const INDEXES = `SELECT index_name, GROUP_CONCAT(LOWER(column_name) ORDER BY seq_in_index)
  FROM information_schema.statistics
  WHERE table_schema = DATABASE() AND table_name = 'zipkin_annotations' GROUP BY index_name`;

export async function readLayout(database: Database, signal: AbortSignal): Promise<SpanLayout> {
  const hasTraceIdHigh = await database.hasColumn('zipkin_spans', 'trace_id_high', signal);
  const indexes = await database.use('Reading the schema', signal, (connection) =>
    connection.query(INDEXES),
  );
  const [best] = USEFUL_INDEXES.flatMap((wanted) =>
    indexes.filter(([, columns]) => `${columns},`.startsWith(wanted)),
  );
  return { hasTraceIdHigh, annotationIndex: best && String(best[0]) };
}
