import type { GraphView } from './graph-view.ts';
import { shownNodes } from './nodes.ts';
import { printable } from './printable.ts';

/** The shape of Jaeger's `/api/dependencies`, with a link on each line so that files diff well. */
export function renderJson(view: GraphView): string {
  const data = view.links.map(
    ({ parent, child, callCount, errorCount, inferredCount = view.nodes && 0, latencyMs }) => ({
      parent,
      child,
      callCount,
      errorCount,
      inferredCount,
      latencyMs,
    }),
  );
  if (view.nodes === undefined) return `{"data":${jsonList(data)}}\n`;
  const nodes = shownNodes(view).map(({ isDown: _, ...node }) => node);
  return `{"data":${jsonList(data)},"nodes":${jsonList(nodes)}}\n`;
}

export function jsonList(items: readonly object[]): string {
  // What `printable` writes are JSON escapes too: a parser reads the same names, and a terminal is safe.
  const lines = items.map((item) => printable(JSON.stringify(item)));
  return lines.length === 0 ? '[]' : `[\n${lines.join(',\n')}\n]`;
}
