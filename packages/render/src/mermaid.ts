import type { Link } from '@jsd/core';
import type { GraphView } from './graph-view.ts';
import { estimateLabel, kindLabel, linkLabel, serviceLabel } from './labels.ts';
import { ERROR_COLORS, errorLevel, isMostlyInferred, widthScale } from './link-style.ts';
import { type ShownKind, type ShownNode, shownNodes } from './nodes.ts';

// Even in quotes, Mermaid reads HTML, Markdown, formulas, icons, directives and "direction TB". So
// all is escaped but letters, digits, and the marks that join two of them without making a web link.
const NOT_PLAIN =
  /[^\p{L}\p{N}\p{M}./_-]|(?<![\p{L}\p{N}])[./_-]|[./_-](?![\p{L}\p{N}])|(?<=www)\./giu;

const BRACKETS: Readonly<Record<ShownKind, readonly [open: string, close: string]>> = {
  service: ['(', ')'],
  peer: ['[(', ')]'],
  database: ['[(', ')]'],
  queue: ['[/', '/]'],
  external: ['([', '])'],
};

const CLASSES = {
  external: 'stroke-dasharray:5 3',
  down: `fill:${ERROR_COLORS.high},stroke:${ERROR_COLORS.high},color:#fff`,
};

export function renderMermaid(view: GraphView): string {
  const nodes = shownNodes(view);
  // A name is never an id, since `end`, `style` and others are keywords.
  const ids = new Map(nodes.map(({ name }, index) => [name, `s${index}`]));
  const edges = view.links.map((link) => {
    const label = linkLabel(link).replaceAll('<', '#lt;').replaceAll('>', '#gt;');
    const arrow = isMostlyInferred(link) ? '-.->' : '-->';
    return `${ids.get(link.parent)} ${arrow}|"${label}"| ${ids.get(link.child)}`;
  });
  const statements = [
    ...nodes.map((node) => ids.get(node.name) + shapeOf(node)),
    ...edges,
    ...linkStyles(view.links),
    ...Object.entries(CLASSES)
      .filter(([name]) => nodes.some((node) => classOf(node) === name))
      .map(([name, style]) => `classDef ${name} ${style}`),
  ];
  const title = view.sample === undefined ? '' : `---\ntitle: ${estimateLabel(view.sample)}\n---\n`;
  return `${title}flowchart LR\n${statements.map((line) => `  ${line}\n`).join('')}`;
}

function shapeOf(node: ShownNode): string {
  const [open, close] = BRACKETS[node.kind];
  // Not on a line of its own: given a <br>, Mermaid undoes the name's escapes before it looks for icons.
  const kind = node.kind === 'service' || node.kind === 'peer' ? '' : ` (${kindLabel(node)})`;
  const className = classOf(node);
  return `${open}"${escaped(node.name)}${kind}"${close}${className ? `:::${className}` : ''}`;
}

function classOf({ kind, isDown }: ShownNode): keyof typeof CLASSES | undefined {
  if (isDown && kind !== 'peer') return 'down';
  return kind === 'external' ? kind : undefined;
}

function escaped(name: string): string {
  const label = serviceLabel(name) || ' ';
  return label.replace(NOT_PLAIN, (character) => `#${character.codePointAt(0)};`);
}

/** One line for each look, not for each link: Mermaid refuses over 50,000 characters by default. */
function linkStyles(links: readonly Link[]): string[] {
  const widthOf = widthScale(links);
  const indexesByStyle = new Map<string, number[]>();
  for (const [index, link] of links.entries()) {
    const style = `stroke:${ERROR_COLORS[errorLevel(link)]},stroke-width:${Math.round(widthOf(link.callCount))}px`;
    const indexes = indexesByStyle.get(style) ?? [];
    indexes.push(index);
    indexesByStyle.set(style, indexes);
  }
  return [...indexesByStyle].map(([style, indexes]) => `linkStyle ${indexes.join(',')} ${style}`);
}
