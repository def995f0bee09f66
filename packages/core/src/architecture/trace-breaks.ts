import type { Graph } from '../graph.ts';

/** A service that starts new traces where it should continue those of a caller. */
export interface TraceBreak {
  readonly caller: string;
  readonly service: string;
  /** The caller's calls to it that no span answered. */
  readonly calls: number;
  /** Its server spans that have no parent. */
  readonly entryCalls: number;
}

/**
 * The links, most calls first, on which most calls go unanswered while their callee starts traces
 * of its own. Either the caller sends no trace context, or the callee does not read it.
 */
export function traceBreaks(graph: Graph): TraceBreak[] {
  const entries = new Map(graph.nodes()?.map(({ name, entryCalls }) => [name, entryCalls]));
  return graph
    .links()
    .flatMap(({ parent, child, callCount, errorCount, inferredCount = 0 }) => {
      const entryCalls = entries.get(child) ?? 0;
      // A call that failed may never have arrived, so only the others tell of the context.
      const isBroken = entryCalls > 0 && inferredCount - errorCount > (callCount - errorCount) / 2;
      return isBroken ? [{ caller: parent, service: child, calls: inferredCount, entryCalls }] : [];
    })
    .sort((a, b) => b.calls - a.calls);
}
