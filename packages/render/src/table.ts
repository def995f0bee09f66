import type { Link } from '@jsd/core';
import { alignColumns } from './align-columns.ts';
import { formatCount, formatDuration } from './figures.ts';
import type { GraphView } from './graph-view.ts';
import { shownNodes } from './nodes.ts';
import { printable } from './printable.ts';

export function renderTable(view: GraphView): string {
  return view.nodes?.length ? `${linkTable(view)}\n${nodeTable(view)}` : linkTable(view);
}

function linkTable({ links, nodes }: GraphView): string {
  const hasLatency = links.some((link) => link.latencyMs !== undefined);
  const heading = [
    'PARENT',
    'CHILD',
    'CALLS',
    'ERRORS',
    ...(nodes ? ['INFERRED'] : []),
    ...(hasLatency ? ['P50', 'P95', 'P99'] : []),
  ];
  const rows = links.map((link) => [
    printable(link.parent),
    printable(link.child),
    formatCount(link.callCount),
    formatCount(link.errorCount),
    ...(nodes ? [formatCount(link.inferredCount ?? 0)] : []),
    ...(hasLatency ? latencyCells(link) : []),
  ]);
  return alignColumns(
    [heading, ...rows],
    heading.map((_, column) => (column < 2 ? 'left' : 'right')),
  );
}

function latencyCells({ latencyMs }: Link): string[] {
  if (latencyMs === undefined) return ['-', '-', '-'];
  return [latencyMs.p50, latencyMs.p95, latencyMs.p99].map(formatDuration);
}

function nodeTable(view: GraphView): string {
  const rows = shownNodes(view).map(({ name, kind, entryCalls, orphanCalls, isDown }) => [
    printable(name),
    kind,
    formatCount(entryCalls),
    formatCount(orphanCalls),
    isDown ? 'DOWN: every call to it failed' : '',
  ]);
  return alignColumns(
    [['NODE', 'KIND', 'ENTRY CALLS', 'ORPHAN CALLS'], ...rows],
    ['left', 'left', 'right', 'right', 'left'],
  );
}
