import { type GraphView, serviceNames } from './graph-view.ts';
import { linkLabel, serviceLabel } from './labels.ts';
import { ERROR_COLORS, errorLevel, widthScale } from './link-style.ts';

// Such a name is its own id, which keeps the file easy to read and to search.
const PLAIN_NAME = /^\w[\w .:/-]{0,99}$/;

export function renderDot({ title, links, peers }: GraphView): string {
  const isPeer = new Set(peers);
  const ids = new Map<string, string>();
  const nodes = serviceNames(links).map((name, index) => {
    const id = PLAIN_NAME.test(name) ? `"${name}"` : `"#${index}"`;
    ids.set(name, id);
    const shape = isPeer.has(name) ? ', shape=cylinder, style=dashed' : '';
    return `${id} [label=${quoted(serviceLabel(name))}${shape}];`;
  });
  const widthOf = widthScale(links);
  const edges = links.map(
    (link) =>
      `${ids.get(link.parent)} -> ${ids.get(link.child)} [label=${quoted(linkLabel(link))}, ` +
      `penwidth=${widthOf(link.callCount)}, color="${ERROR_COLORS[errorLevel(link)]}"];`,
  );
  const statements = [
    `graph [label=${quoted(serviceLabel(title))}, labelloc=t, rankdir=LR, fontname=Helvetica];`,
    'node [shape=box, style=rounded, fontname=Helvetica];',
    'edge [fontname=Helvetica, fontsize=10];',
    ...nodes,
    ...edges,
  ];
  return `digraph dependencies {\n${statements.map((line) => `  ${line}\n`).join('')}}\n`;
}

/** In a label, Graphviz expands both backslash sequences, such as `\N`, and HTML entities. */
function quoted(label: string): string {
  return `"${label.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;
}
