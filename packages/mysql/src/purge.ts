import type { TimeWindow } from '@jsd/core';
import type { Connection } from './connection.ts';
import type { SpanLayout } from './layout.ts';

const WITNESS_SPANS = 1000;
const SAMPLED_ANNOTATIONS = 20_000;
const PURGE_REMEDY = 'Run jsd for a day before a purge reaches that day.';

/** The first spans of a window, as the period that they lie in and their number. */
export interface Witnesses extends TimeWindow {
  readonly spans: number;
}

/** What a purge can leave behind, in sentences for the operator. */
export const purgeDoubts = {
  annotationsGone: (database: string) =>
    `Some traces in ${database} have spans but no annotations, so their calls cannot be counted. A purge has probably emptied zipkin_annotations first. ${PURGE_REMEDY}`,
  spansGone: (database: string) =>
    `Some traces in ${database} have annotations but no spans, so their calls cannot be counted. A purge has probably emptied zipkin_spans first. ${PURGE_REMEDY}`,
  underWay: (database: string) =>
    `Spans were deleted from ${database} during the run, probably by a purge. ${PURGE_REMEDY}`,
};

/** A purge by age takes these first, and one in any other order takes its share of them. */
export async function chooseWitnesses(
  connection: Connection,
  { fromUs, toUs }: TimeWindow,
): Promise<Witnesses> {
  const [[lastUs] = []] = await connection.query(
    `SELECT MAX(start_ts) FROM (SELECT start_ts FROM zipkin_spans
      WHERE start_ts >= ${fromUs} AND start_ts < ${toUs} ORDER BY start_ts LIMIT ${WITNESS_SPANS}) s`,
  );
  const period = { fromUs, toUs: Number(lastUs ?? fromUs) + 1 };
  return { ...period, spans: await countSpans(connection, period) };
}

export async function countSpans(
  connection: Connection,
  { fromUs, toUs }: TimeWindow,
): Promise<number> {
  const [[count] = []] = await connection.query(
    `SELECT COUNT(*) FROM zipkin_spans WHERE start_ts >= ${fromUs} AND start_ts < ${toUs}`,
  );
  return Number(count);
}

/**
 * Zipkin writes a span before its annotations, so only a purge leaves them on their own. No index
 * finds them by time. Those with the lowest keys are a fair sample, since trace ids are random, and
 * they are also where a purge in the table's order begins.
 */
export async function hasOrphanedAnnotations(
  connection: Connection,
  { hasTraceIdHigh }: SpanLayout,
  { fromUs, toUs }: TimeWindow,
): Promise<boolean> {
  const key = hasTraceIdHigh ? 'trace_id_high, trace_id' : 'trace_id';
  const sameHigh = hasTraceIdHigh ? 's.trace_id_high = a.trace_id_high AND ' : '';
  const rows = await connection.query(
    `SELECT 1 FROM (SELECT ${key}, span_id, a_timestamp FROM zipkin_annotations
        ORDER BY ${key} LIMIT ${SAMPLED_ANNOTATIONS}) a
      WHERE a_timestamp >= ${fromUs} AND a_timestamp < ${toUs} AND NOT EXISTS
        (SELECT 1 FROM zipkin_spans s WHERE ${sameHigh}s.trace_id = a.trace_id AND s.id = a.span_id)
      LIMIT 1`,
  );
  return rows.length > 0;
}
