import type { GraphView } from './graph-view.ts';
import { printable } from './printable.ts';

/** The shape of Jaeger's `/api/dependencies`, with a link on each line so that files diff well. */
export function renderJson({ links }: GraphView): string {
  // What `printable` writes are JSON escapes too: a parser reads the same names, and a terminal is safe.
  const lines = links.map(({ parent, child, callCount, errorCount, latencyMs }) =>
    printable(JSON.stringify({ parent, child, callCount, errorCount, latencyMs })),
  );
  return lines.length === 0 ? '{"data":[]}\n' : `{"data":[\n${lines.join(',\n')}\n]}\n`;
}
