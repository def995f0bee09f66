import type { ElementDefinition } from 'cytoscape';
import { formatCount, formatErrorRate } from '../../src/figures.ts';
import { shorten } from '../../src/labels.ts';
import { errorLevel, widthScale } from '../../src/link-style.ts';
import { type Curve, curvesOf } from '../layout/curves.ts';
import type { Point } from '../layout/geometry.ts';
import { layOut } from '../layout/lay-out.ts';
import { betweenServices, type Edge, type Service, sum } from '../model.ts';
import type { Scene } from '../scene.ts';
import { NAME_FONT } from './stylesheet.ts';

const LONGEST_NAME = 31;
const NARROWEST_BOX = 84;
const BOX_PADDING = 30;
const MOST_LABELLED_LINKS = 40;

const ruler = document.createElement('canvas').getContext('2d');

/** Lays the scene out, and describes it in Cytoscape's terms. */
export function elementsOf(scene: Scene): ElementDefinition[] {
  const layout = layOut(scene, boxWidth);
  const widthOf = widthScale(scene.edges);
  const labelled = scene.edges.length <= MOST_LABELLED_LINKS ? 'labelled' : '';
  const nodes = [...layout.boxes].map(([service, { x, y, width }]) => ({
    data: { id: service.id, service, label: labelOf(service), width },
    position: { x, y },
    classes: `${errorLevel(sum(betweenServices(service.incoming)))} ${service.isPeer ? 'peer' : ''}`,
  }));
  const line = (edge: Edge, classes: string, shape: object) => ({
    data: {
      id: edge.id,
      source: edge.parent.id,
      target: edge.child.id,
      edge,
      label: figuresOf(edge),
      width: widthOf(edge.callCount),
      ...shape,
    },
    classes: `${errorLevel(edge)} ${labelled} ${classes}`,
  });
  return [
    ...nodes,
    ...[...curvesOf(scene.edges, layout)].map(([edge, curve]) =>
      line(edge, 'curve', shapeOf(curve)),
    ),
    ...scene.selfLinks.map((edge) => line(edge, 'self hidden', {})),
  ];
}

function labelOf({ name }: Service): string {
  return shorten(name, LONGEST_NAME);
}

function boxWidth(service: Service): number {
  if (ruler === null) return NARROWEST_BOX;
  ruler.font = `${NAME_FONT.weight} ${NAME_FONT.size}px ${NAME_FONT.family}`;
  return Math.max(
    NARROWEST_BOX,
    Math.ceil(ruler.measureText(labelOf(service)).width) + BOX_PADDING,
  );
}

function figuresOf({ callCount, errorCount }: Edge): string {
  const calls = formatCount(callCount);
  return errorCount === 0 ? calls : `${calls} · ${formatErrorRate(errorCount, callCount)}`;
}

/** Cytoscape places a control point by how far it is along, and off, the line between the centres. */
function shapeOf({ from, to, controls }: Curve): object {
  const [dx, dy] = [to.box.x - from.box.x, to.box.y - from.box.y];
  const length = Math.hypot(dx, dy);
  const along = ({ x, y }: Point) => ((x - from.box.x) * dx + (y - from.box.y) * dy) / length ** 2;
  const off = ({ x, y }: Point) => ((y - from.box.y) * dx - (x - from.box.x) * dy) / length;
  return {
    from: [from.x, from.y],
    to: [to.x, to.y],
    along: controls.map(along),
    off: controls.map(off),
  };
}
