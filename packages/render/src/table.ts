import type { Link } from '@jsd/core';
import { alignColumns } from './align-columns.ts';
import { formatCount, formatDuration } from './figures.ts';
import type { GraphView } from './graph-view.ts';
import { estimateLabel } from './labels.ts';
import { shownNodes } from './nodes.ts';
import { printable } from './printable.ts';
import { traceText } from './trace-url.ts';

const QUANTILES = ['P50', 'P95', 'P99'];

export function renderTable(view: GraphView): string {
  const { links, nodes, sample } = view;
  return [
    ...(sample === undefined ? [] : [`${estimateLabel(sample)}.\n`]),
    linkTable(view),
    ...(nodes?.length ? [nodeTable(view)] : []),
    ...(links.some(({ operations }) => operations) ? [operationTable(view)] : []),
    ...(links.some(({ examples }) => examples) ? [exampleTable(view)] : []),
  ].join('\n');
}

function linkTable({ links, nodes }: GraphView): string {
  const withLatency = hasLatency(links);
  const figures = ['CALLS', 'ERRORS', ...(nodes ? ['INFERRED'] : [])];
  const rows = links.map((link) => [
    ...endCells(link),
    formatCount(link.callCount),
    formatCount(link.errorCount),
    ...(nodes ? [formatCount(link.inferredCount ?? 0)] : []),
    ...(withLatency ? latencyCells(link) : []),
  ]);
  return table(['PARENT', 'CHILD'], [...figures, ...(withLatency ? QUANTILES : [])], rows);
}

function operationTable({ links }: GraphView): string {
  const withLatency = hasLatency(links);
  const rows = links.flatMap((link) =>
    (link.operations ?? []).map((operation) => [
      ...endCells(link),
      printable(operation.name),
      formatCount(operation.callCount),
      formatCount(operation.errorCount),
      ...(withLatency ? latencyCells(operation) : []),
    ]),
  );
  const figures = ['CALLS', 'ERRORS', ...(withLatency ? QUANTILES : [])];
  return table(['PARENT', 'CHILD', 'OPERATION'], figures, rows);
}

/** A row for each trace, since two addresses side by side fit no terminal. */
function exampleTable({ links, traceUrl }: GraphView): string {
  const rows = links.flatMap((link) =>
    (['slowest', 'failed'] as const).flatMap((which) => {
      const id = link.examples?.[which];
      return id ? [[...endCells(link), which, printable(traceText(traceUrl, id))]] : [];
    }),
  );
  return table(['PARENT', 'CHILD', 'EXAMPLE', 'TRACE'], [], rows);
}

function nodeTable(view: GraphView): string {
  const rows = shownNodes(view).map(({ name, kind, entryCalls, orphanCalls, isDown }) => [
    printable(name),
    kind,
    formatCount(entryCalls),
    formatCount(orphanCalls),
    isDown ? 'DOWN: every call to it failed' : '',
  ]);
  return table(['NODE', 'KIND'], ['ENTRY CALLS', 'ORPHAN CALLS'], rows);
}

function table(texts: string[], figures: string[], rows: readonly string[][]): string {
  return alignColumns(
    [[...texts, ...figures], ...rows],
    [...texts.map(() => 'left' as const), ...figures.map(() => 'right' as const)],
  );
}

function hasLatency(links: readonly Link[]): boolean {
  return links.some(({ latencyMs }) => latencyMs !== undefined);
}

function endCells({ parent, child }: Link): string[] {
  return [printable(parent), printable(child)];
}

function latencyCells({ latencyMs }: Pick<Link, 'latencyMs'>): string[] {
  if (latencyMs === undefined) return ['-', '-', '-'];
  return [latencyMs.p50, latencyMs.p95, latencyMs.p99].map(formatDuration);
}
