import type { GraphView } from './graph-view.ts';
import { estimateLabel, kindLabel, linkLabel, serviceLabel } from './labels.ts';
import { ERROR_COLORS, errorLevel, isMostlyInferred, widthScale } from './link-style.ts';
import { type ShownKind, type ShownNode, shownNodes } from './nodes.ts';

// Such a name is its own id, which keeps the file easy to read and to search.
const PLAIN_NAME = /^\w[\w .:/-]{0,99}$/;

const SHAPES: Readonly<Record<Exclude<ShownKind, 'service' | 'peer'>, string>> = {
  database: 'cylinder',
  queue: 'parallelogram',
  external: 'ellipse',
};
const DOWN = `style=filled, fillcolor="${ERROR_COLORS.high}", fontcolor=white`;

export function renderDot(view: GraphView): string {
  const { title, links, sample } = view;
  const estimate = sample === undefined ? '' : `\\n${estimateLabel(sample)}`;
  const ids = new Map<string, string>();
  const nodes = shownNodes(view).map((node, index) => {
    const id = PLAIN_NAME.test(node.name) ? `"${node.name}"` : `"#${index}"`;
    ids.set(node.name, id);
    return `${id} [${attributesOf(node)}];`;
  });
  const widthOf = widthScale(links);
  const edges = links.map(
    (link) =>
      `${ids.get(link.parent)} -> ${ids.get(link.child)} [label="${linkLabel(link)}", ` +
      `penwidth=${widthOf(link.callCount)}, color="${ERROR_COLORS[errorLevel(link)]}"` +
      `${isMostlyInferred(link) ? ', style=dashed' : ''}];`,
  );
  const statements = [
    `graph [label="${escaped(title)}${estimate}", labelloc=t, rankdir=LR, fontname=Helvetica];`,
    'node [shape=box, style=rounded, fontname=Helvetica];',
    'edge [fontname=Helvetica, fontsize=10];',
    ...nodes,
    ...edges,
  ];
  return `digraph dependencies {\n${statements.map((line) => `  ${line}\n`).join('')}}\n`;
}

function attributesOf(node: ShownNode): string {
  const name = escaped(node.name);
  if (node.kind === 'service') return `label="${name}"`;
  if (node.kind === 'peer') return `label="${name}", shape=cylinder, style=dashed`;
  const outline = node.kind === 'external' ? 'style=dashed' : 'style=solid';
  return `label="${name}\\n${kindLabel(node)}", shape=${SHAPES[node.kind]}, ${node.isDown ? DOWN : outline}`;
}

/** In a label, Graphviz expands both backslash sequences, such as `\N`, and HTML entities. */
function escaped(name: string): string {
  return serviceLabel(name).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
}
