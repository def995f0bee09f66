import type { Link } from '@jsd/core';
import { type GraphView, serviceNames } from './graph-view.ts';
import { linkLabel, serviceLabel } from './labels.ts';
import { ERROR_COLORS, errorLevel, widthScale } from './link-style.ts';

// Even in quotes, Mermaid reads HTML, Markdown, formulas, icons, directives and "direction TB". So
// all is escaped but letters, digits, and the marks that join two of them without making a web link.
const NOT_PLAIN =
  /[^\p{L}\p{N}\p{M}./_-]|(?<![\p{L}\p{N}])[./_-]|[./_-](?![\p{L}\p{N}])|(?<=www)\./giu;

export function renderMermaid({ links, peers }: GraphView): string {
  const isPeer = new Set(peers);
  // A name is never an id, since `end`, `style` and others are keywords.
  const ids = new Map(serviceNames(links).map((name, index) => [name, `s${index}`]));
  const nodes = [...ids].map(([name, id]) =>
    isPeer.has(name) ? `${id}[(${quoted(name)})]` : `${id}(${quoted(name)})`,
  );
  const edges = links.map((link) => {
    const label = linkLabel(link).replace('<', '#lt;').replace('>', '#gt;');
    return `${ids.get(link.parent)} -->|"${label}"| ${ids.get(link.child)}`;
  });
  const statements = [...nodes, ...edges, ...linkStyles(links)];
  return `flowchart LR\n${statements.map((line) => `  ${line}\n`).join('')}`;
}

function quoted(name: string): string {
  const label = serviceLabel(name) || ' ';
  return `"${label.replace(NOT_PLAIN, (character) => `#${character.codePointAt(0)};`)}"`;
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
