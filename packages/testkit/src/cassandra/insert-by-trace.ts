import type { Client } from 'cassandra-driver';
import type { SeededSpan } from '../day/seeded-trace.ts';

const ROWS_IN_BATCH = 200;
const BATCHES_AT_ONCE = 8;

/** Runs `query` for each span, in batches that each stay within one trace's partition. */
export async function insertByTrace(
  client: Client,
  query: string,
  spans: Iterable<SeededSpan>,
  cellsOf: (span: SeededSpan) => unknown[],
): Promise<void> {
  const batches = batchesOf(spans);
  const insert = async (): Promise<void> => {
    for (const batch of batches) {
      const statements = batch.map((span) => ({ query, params: cellsOf(span) }));
      await client.batch(statements, { prepare: true, logged: false });
    }
  };
  await Promise.all(Array.from({ length: BATCHES_AT_ONCE }, insert));
}

function* batchesOf(spans: Iterable<SeededSpan>): Generator<SeededSpan[]> {
  let batch: SeededSpan[] = [];
  for (const span of spans) {
    if (batch[0] && (batch[0].traceId !== span.traceId || batch.length === ROWS_IN_BATCH)) {
      yield batch;
      batch = [];
    }
    batch.push(span);
  }
  if (batch.length > 0) yield batch;
}
