import { deafListener, type LinkListener, type LinkOptions } from './call.ts';
import { Graph, type GraphOptions } from './graph.ts';
import { linkAcrossTraces, linkTrace } from './jaeger/linker.ts';
import type { Span } from './jaeger/span.ts';
import type { Link } from './link.ts';

export interface LinkSpansOptions extends LinkOptions, Pick<GraphOptions, 'latency'> {
  /** Whether a reference to another of the given traces counts as a call. */
  readonly spanLinks?: boolean;
}

/** The links among spans of any traces, in any order, by Jaeger's rules. Holds them all at once. */
export function linkSpans(spans: Iterable<Span>, options: LinkSpansOptions = {}): Link[] {
  const byTrace = new Map<string, Span[]>();
  for (const span of spans) {
    const trace = byTrace.get(span.traceId);
    if (trace === undefined) byTrace.set(span.traceId, [span]);
    else trace.push(span);
  }
  const traces = [...byTrace.values()];
  const graph = new Graph(options);
  const listener: LinkListener<Span> = { ...deafListener, call: (_, call) => graph.add(call) };
  const spanLinks = traces.flatMap((trace) => linkTrace(trace, listener, options));
  if (options.spanLinks) linkAcrossTraces(spanLinks, traces, listener, options);
  return graph.links();
}
