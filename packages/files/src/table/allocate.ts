import { Refusal } from '../problem.ts';

// The rest is left for linking, and for what is allocated between two looks.
const USABLE_SHARE = 0.9;

/** Memory for the table. It refuses before a container's limit has the process killed unheard. */
export function allocateShared(bytes: number): SharedArrayBuffer {
  const limit = process.constrainedMemory() || Infinity;
  if (process.memoryUsage.rss() + bytes > limit * USABLE_SHARE) {
    throw tooManySpans(`they fill the memory limit of ${Math.round(limit / 2 ** 20)} MiB`);
  }
  return new SharedArrayBuffer(bytes);
}

export function tooManySpans(reason: string): Refusal {
  return new Refusal({
    text: `there are too many spans to hold: ${reason}. Allow about 60 bytes a span, or give fewer files at a time.`,
    isLimit: true,
  });
}
