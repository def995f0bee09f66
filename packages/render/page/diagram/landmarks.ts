import type { Core, NodeSingular } from 'cytoscape';
import type { Service } from '../model.ts';
import { nameWidth } from './elements.ts';
import { NAME_FONT } from './style-basics.ts';
import { READABLE_ZOOM } from './stylesheet.ts';

// More names would hide a crowded map. A small one has room for all.
const MOST_LANDMARKS = 30;
const SMALL_MAP = 100;
// On the screen, in pixels.
const FONT_SIZE = 12;
const CLEARANCE = { x: 24, y: 36 };

/**
 * From afar no name can be read, so this enlarges a few, as a map names its cities: those that a
 * search has found, or else those that fail and the busiest, if they do not cover each other.
 */
export function nameLandmarks(cy: Core): void {
  const zoom = cy.zoom();
  const landmarks = zoom < READABLE_ZOOM ? chooseLandmarks(cy) : [];
  cy.batch(() => {
    cy.nodes('.landmark').removeClass('landmark named').removeStyle();
    if (zoom >= READABLE_ZOOM) cy.nodes().addClass('named');
    for (const node of landmarks) {
      node.addClass('landmark named').style({
        'font-size': FONT_SIZE / zoom,
        'text-background-padding': 2 / zoom,
        'text-margin-y': -3 / zoom,
      });
    }
  });
}

export function isInSight(node: NodeSingular): boolean {
  const { x, y } = node.renderedPosition();
  return x >= 0 && y >= 0 && x <= node.cy().width() && y <= node.cy().height();
}

function chooseLandmarks(cy: Core): NodeSingular[] {
  const serviceOf = (node: NodeSingular): Service => node.data('service');
  const gravityOf = (node: NodeSingular) =>
    Number(node.hasClass('down')) + Number(node.hasClass('high'));
  const found = cy.nodes('.found');
  const candidates = (found.nonempty() ? found : cy.nodes().not('.faded').nodes())
    .toArray()
    .sort((a, b) => gravityOf(b) - gravityOf(a) || serviceOf(b).traffic - serviceOf(a).traffic);
  const placed: { node: NodeSingular; x: number; y: number; reach: number }[] = [];
  for (const node of candidates.filter(isInSight)) {
    const { x, y } = node.renderedPosition();
    const reach = ((nameWidth(serviceOf(node)) * FONT_SIZE) / NAME_FONT.size + CLEARANCE.x) / 2;
    const isCovered = placed.some(
      (other) => Math.abs(other.x - x) < other.reach + reach && Math.abs(other.y - y) < CLEARANCE.y,
    );
    if (!isCovered) placed.push({ node, x, y, reach });
    if (placed.length === MOST_LANDMARKS && candidates.length > SMALL_MAP) break;
  }
  return placed.map(({ node }) => node);
}
