import type { ZipkinSpan } from './span.ts';

/**
 * The moment that decides a trace's one day: the start of its root, or its earliest timestamp if it
 * has no timed root. Of several roots the earliest counts, so the order of the spans never matters.
 */
export function zipkinTraceTimeUs(trace: readonly ZipkinSpan[]): number | undefined {
  let rootUs: number | undefined;
  let earliestUs: number | undefined;
  for (const { startUs, parentId, shared } of trace) {
    if (startUs === undefined) continue;
    if (earliestUs === undefined || startUs < earliestUs) earliestUs = startUs;
    if (parentId === undefined && !shared && (rootUs === undefined || startUs < rootUs)) {
      rootUs = startUs;
    }
  }
  return rootUs ?? earliestUs;
}
