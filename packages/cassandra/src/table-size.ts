import { StoreError } from '@jsd/core';
import type { FoundTable } from './keyspace.ts';
import type { Session } from './session.ts';

const ESTIMATES =
  'SELECT partitions_count, mean_partition_size FROM system.size_estimates WHERE keyspace_name = ? AND table_name = ?';

/** Roughly how many bytes of the table one node is the first replica of; 0 if it does not say. */
export async function bytesOnOneNode(
  session: Session,
  table: FoundTable,
  signal: AbortSignal,
): Promise<number> {
  const what = `Estimating the size of ${table.label}`;
  try {
    const ranges = await session.query(
      { what, cql: ESTIMATES, params: [table.keyspace, table.name] },
      signal,
    );
    return ranges.reduce(
      (sum, range) => sum + Number(range.partitions_count) * Number(range.mean_partition_size),
      0,
    );
  } catch (error) {
    // Some servers that speak CQL lack the table or guard it, and only the shards' size is at stake.
    if (error instanceof StoreError) return 0;
    throw error;
  }
}
