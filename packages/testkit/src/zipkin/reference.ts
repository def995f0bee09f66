import { deafListener, decodeZipkinSpan, Graph, type Link, linkZipkinTrace } from '@jsd/core';

/** What core's linker makes of v2 JSON traces that pass through no store. */
export function linksInMemory(traces: readonly (readonly unknown[])[]): Link[] {
  const graph = new Graph();
  for (const trace of traces) {
    linkZipkinTrace(trace.map(decodeZipkinSpan), {
      ...deafListener,
      call: (_, call) => graph.add(call),
    });
  }
  return graph.links();
}
