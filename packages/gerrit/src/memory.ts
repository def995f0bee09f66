import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { LimitError } from '@jsd/core';

const MIB = 2 ** 20;
const USABLE_SHARE = 0.7;
// Above the usable share, so that a heap just under it is not collected at every check.
const COLLECT_AT_SHARE = 0.8;
// Unless a flag sizes the old generation, V8 gives the young one less than a tenth of the heap.
const DEFAULT_OLD_SHARE = 0.9;

const capacity = oldGenerationBytes();

/** Documents are held until all the input is read. Left to V8, too many would be a crash. */
export function checkMemory(remedy: string): void {
  // Young objects count, since one collection can make all of them old. Garbage must not count.
  if (usedShare() < COLLECT_AT_SHARE) return;
  collectGarbage();
  if (usedShare() < USABLE_SHARE) return;
  throw new LimitError(
    `The documents do not fit in ${Math.round(capacity / MIB)} MiB. Run a period at a time with --since and --until, ${remedy}, or set NODE_OPTIONS=--max-old-space-size to more.`,
  );
}

function usedShare(): number {
  return getHeapStatistics().used_heap_size / capacity;
}

// V8 reports only the sum of both generations, and the young one has 48 or 192 MiB by version.
function oldGenerationBytes(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const sizes = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)];
  const givenBytes = Number(sizes.at(-1)?.[1] ?? 0) * MIB;
  return givenBytes || DEFAULT_OLD_SHARE * getHeapStatistics().heap_size_limit;
}

function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc()');
}
