import type { Core, ElementDefinition } from 'cytoscape';
import { errorLevel, isFailing } from '../../src/link-style.ts';
import type { Curve } from '../layout/curves.ts';
import type { Edge } from '../model.ts';
import { opacityOnMap, themeColors } from './style-basics.ts';

/** With fewer, one can point at a single line without zooming in. */
const FEWEST_LINKS = 400;

/** The unremarkable links, if they are a crowd. */
export function crowdIn(elements: readonly ElementDefinition[]): Set<ElementDefinition> {
  const quiet = elements.filter(({ data }) => {
    const edge: Edge | undefined = data.curve && data.edge;
    return edge && !isFailing(edge) && !edge.change;
  });
  return new Set(quiet.length < FEWEST_LINKS ? [] : quiet);
}

/**
 * Paints a crowd of links behind a map, which is far quicker than to make Cytoscape's elements of
 * them. They become elements once the reader needs more than their look from afar.
 */
export class Backdrop {
  readonly #cy: Core;
  readonly #links: Set<ElementDefinition>;
  readonly #canvas = document.createElement('canvas');
  /** The viewport that it was painted for. */
  #painted = '';

  constructor(cy: Core, links: Set<ElementDefinition>) {
    this.#cy = cy;
    this.#links = links;
    if (links.size === 0) return;
    this.#canvas.className = 'backdrop';
    cy.container()?.prepend(this.#canvas);
    cy.on('render', () => this.#paint());
  }

  /** Gives Cytoscape the links of the node with this id, or else all. */
  handOver(id?: string): void {
    const links = [...this.#links].filter(
      ({ data }) => id === undefined || data.source === id || data.target === id,
    );
    if (links.length === 0) return;
    for (const link of links) this.#links.delete(link);
    this.#cy.add(links);
    this.expire();
  }

  /** It is painted anew with Cytoscape's next frame. */
  expire(): void {
    this.#painted = '';
  }

  #paint(): void {
    const cy = this.#cy;
    const viewport = JSON.stringify([cy.extent(), cy.zoom()]);
    const context = this.#canvas.getContext('2d');
    if (viewport === this.#painted || context === null) return;
    this.#painted = viewport;
    this.#canvas.width = cy.width() * devicePixelRatio;
    this.#canvas.height = cy.height() * devicePixelRatio;
    context.scale(devicePixelRatio, devicePixelRatio);
    context.transform(cy.zoom(), 0, 0, cy.zoom(), cy.pan().x, cy.pan().y);
    const color = themeColors();
    const colors = new Map<string, string>();
    for (const { data } of this.#links) {
      const level = errorLevel(data.edge);
      if (!colors.has(level)) colors.set(level, color(level));
      context.strokeStyle = colors.get(level) ?? '';
      context.globalAlpha = opacityOnMap(data.weight);
      context.lineWidth = data.width;
      stroke(context, data.curve);
    }
  }
}

/** As Cytoscape does: from one control point to the next, the spline passes through their middle. */
function stroke(context: CanvasRenderingContext2D, { from, to, controls }: Curve): void {
  context.beginPath();
  context.moveTo(from.box.x, from.box.y);
  for (const [index, { x, y }] of controls.entries()) {
    const next = controls[index + 1];
    const end = next ? { x: (x + next.x) / 2, y: (y + next.y) / 2 } : to.box;
    context.quadraticCurveTo(x, y, end.x, end.y);
  }
  context.stroke();
}
