import type { Span, SpanLink, Traces } from '@jsd/core';

export const TRACES_PER_LOOKUP = 200;

/** Looks up the traces that `spanLinks` point at, a batch at a time, and hands each batch to `link`. */
export async function followSpanLinks(
  spanLinks: readonly SpanLink[],
  find: (traceIds: readonly string[]) => Promise<Traces>,
  link: (spanLinks: readonly SpanLink[], parentTraces: readonly (readonly Span[])[]) => void,
): Promise<void> {
  // Many spans may point at one large trace, which should be fetched once, not once for each.
  const byTrace = new Map<string, SpanLink[]>();
  for (const spanLink of spanLinks) {
    const sameTrace = byTrace.get(spanLink.parent.traceId) ?? [];
    sameTrace.push(spanLink);
    byTrace.set(spanLink.parent.traceId, sameTrace);
  }
  const traceIds = [...byTrace.keys()];
  for (let start = 0; start < traceIds.length; start += TRACES_PER_LOOKUP) {
    const batch = traceIds.slice(start, start + TRACES_PER_LOOKUP);
    const found = await find(batch);
    link(
      batch.flatMap((id) => byTrace.get(id) ?? []),
      found.schema === 'jaeger' ? found.traces : [],
    );
  }
}
