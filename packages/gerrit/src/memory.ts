import { getHeapSpaceStatistics, getHeapStatistics } from 'node:v8';
import { LimitError } from '@jsd/core';

// The limit that V8 reports includes this much for young objects, which cannot hold documents.
const YOUNG_BYTES = 48 * 2 ** 20;
const USABLE_SHARE = 0.75;

/** Documents are held until all the input is read. Left to V8, too many would be a crash. */
export function checkMemory(remedy: string): void {
  const available = getHeapStatistics().heap_size_limit - YOUNG_BYTES;
  const used = getHeapSpaceStatistics()
    .filter((space) => !space.space_name.startsWith('new_'))
    .reduce((sum, space) => sum + space.space_used_size, 0);
  if (used < USABLE_SHARE * available) return;
  throw new LimitError(
    `The documents do not fit in ${Math.round(available / 2 ** 20)} MiB. Run a period at a time with --since and --until, ${remedy}, or set NODE_OPTIONS=--max-old-space-size to more.`,
  );
}
