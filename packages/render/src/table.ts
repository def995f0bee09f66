import type { Link } from '@jsd/core';
import { alignColumns } from './align-columns.ts';
import { formatCount, formatDuration } from './figures.ts';
import type { GraphView } from './graph-view.ts';
import { printable } from './printable.ts';

export function renderTable({ links }: GraphView): string {
  const hasLatency = links.some((link) => link.latencyMs !== undefined);
  const heading = [
    'PARENT',
    'CHILD',
    'CALLS',
    'ERRORS',
    ...(hasLatency ? ['P50', 'P95', 'P99'] : []),
  ];
  const rows = links.map((link) => [
    printable(link.parent),
    printable(link.child),
    formatCount(link.callCount),
    formatCount(link.errorCount),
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
