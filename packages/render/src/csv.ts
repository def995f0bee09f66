import type { GraphView } from './graph-view.ts';
import { shownNodes } from './nodes.ts';
import { printable } from './printable.ts';

const HEADING = 'parent,child,callCount,errorCount,p50Ms,p95Ms,p99Ms';
// These come last, so that the other columns are in the same place under either rules.
const ARCHITECTURE_HEADING = `${HEADING},inferredCount,parentKind,childKind`;

// Where a spreadsheet would start a formula. In much of Europe it also starts a cell at a semicolon.
const FORMULA_START = /(?<=^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;
const NEEDS_QUOTES = /[",;]|^\s|\s$/;

export function renderCsv(view: GraphView): string {
  const kinds = view.nodes && new Map(shownNodes(view).map(({ name, kind }) => [name, kind]));
  const rows = view.links.map(
    ({ parent, child, callCount, errorCount, inferredCount = 0, latencyMs: ms }) =>
      [
        ...[textCell(parent), textCell(child), callCount, errorCount, ms?.p50, ms?.p95, ms?.p99],
        ...(kinds ? [inferredCount, kinds.get(parent), kinds.get(child)] : []),
      ].join(','),
  );
  return `${[kinds ? ARCHITECTURE_HEADING : HEADING, ...rows].join('\n')}\n`;
}

function textCell(name: string): string {
  const text = printable(name).replace(FORMULA_START, "'");
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
