import { appendFileSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { SeededDay, SeededSpan } from '@jsd/testkit';

const SPANS_IN_BUCKET = 50_000;
const LINES_IN_WRITE = 100;

/**
 * The day's spans in the order of Cassandra's ring, sorted by way of files in `scratch`. Loaded so,
 * they need no compaction.
 */
export function* inTokenOrder(
  day: SeededDay,
  tokenOf: (traceId: string) => bigint,
  scratch: string,
): Generator<SeededSpan> {
  rmSync(scratch, { recursive: true, force: true });
  mkdirSync(scratch, { recursive: true });
  const buckets = Array.from(
    { length: Math.ceil(day.spanCount / SPANS_IN_BUCKET) },
    (_, index) => ({
      file: join(scratch, String(index)),
      lines: [] as string[],
    }),
  );
  const flush = ({ file, lines }: (typeof buckets)[number]) =>
    appendFileSync(file, lines.splice(0).join(''));

  for (const { traceId, spans } of day.traces()) {
    const position = tokenOf(traceId) + 2n ** 63n;
    const bucket = buckets[Number((position * BigInt(buckets.length)) >> 64n)];
    const line = `${position.toString(16).padStart(16, '0')}${JSON.stringify(spans)}\n`;
    if (bucket && bucket.lines.push(line) === LINES_IN_WRITE) flush(bucket);
  }
  for (const bucket of buckets) {
    flush(bucket);
    const lines = readFileSync(bucket.file, 'utf8').split('\n').filter(Boolean).sort();
    rmSync(bucket.file);
    for (const line of lines) yield* JSON.parse(line.slice(16)) as SeededSpan[];
  }
}
