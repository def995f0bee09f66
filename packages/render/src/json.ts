import type { GraphView } from './graph-view.ts';
import { shownNodes } from './nodes.ts';
import { printable } from './printable.ts';

/** The shape of Jaeger's `/api/dependencies`, with a link on each line so that files diff well. */
export function renderJson(view: GraphView): string {
  const data = view.links.map((link) => {
    const { parent, child, callCount, errorCount, latencyMs, operations, examples } = link;
    const { inferredCount = view.nodes && 0 } = link;
    return { parent, child, callCount, errorCount, inferredCount, latencyMs, operations, examples };
  });
  const nodes = view.nodes && shownNodes(view).map(({ isDown: _, ...node }) => node);
  return jsonObject({ data, nodes, sample: view.sample, traceUrl: view.traceUrl });
}

/** Leaves out the members that are undefined, and gives each item of a list its own line. */
export function jsonObject(
  members: Readonly<Record<string, readonly object[] | string | number | undefined>>,
): string {
  const written = Object.entries(members).flatMap(([name, value]) => {
    if (value === undefined) return [];
    return `"${name}":${typeof value === 'object' ? jsonList(value) : printableJson(value)}`;
  });
  return `{${written.join(',')}}\n`;
}

function jsonList(items: readonly object[]): string {
  return items.length === 0 ? '[]' : `[\n${items.map(printableJson).join(',\n')}\n]`;
}

/** What `printable` writes are JSON escapes too: a parser reads the same names, and a terminal is safe. */
export function printableJson(value: unknown): string {
  return printable(JSON.stringify(value));
}
