import { setFlagsFromString } from 'node:v8';
import type { StoreDriver } from '@jsd/kit';

/**
 * Makes V8 collect the old heap when it has grown by a fixed share. A scan keeps a tiny heap while
 * gigabytes of socket buffers pass through, and V8's own choice errs both ways: a full collection
 * for every dozen pages, or so few that a long run holds four times the heap that it needs.
 */
export function steadyHeapGrowth(percent = 150): void {
  setFlagsFromString(`--heap-growing-percent=${percent}`);
}

/** Only for a process that jsd owns: the heap is shared with any program that embeds it. */
export function tuneHeapFor({ churnsBuffers, heapGrowthPercent }: StoreDriver): void {
  if (churnsBuffers) steadyHeapGrowth(heapGrowthPercent);
}
