import type { GraphView } from './graph-view.ts';
import { printable } from './printable.ts';

const HEADING = 'parent,child,callCount,errorCount,p50Ms,p95Ms,p99Ms';

// Where a spreadsheet would start a formula. In much of Europe it also starts a cell at a semicolon.
const FORMULA_START = /(?<=^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;
const NEEDS_QUOTES = /[",;]|^\s|\s$/;

export function renderCsv({ links }: GraphView): string {
  const rows = links.map(({ parent, child, callCount, errorCount, latencyMs: ms }) =>
    [textCell(parent), textCell(child), callCount, errorCount, ms?.p50, ms?.p95, ms?.p99].join(','),
  );
  return `${[HEADING, ...rows].join('\n')}\n`;
}

function textCell(name: string): string {
  const text = printable(name).replace(FORMULA_START, "'");
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
