import type { ElementDefinition } from 'cytoscape';
import { formatCount, formatShare } from '../../src/figures.ts';
import { errorLevel, isFailing, isMostlyInferred, widthScale } from '../../src/link-style.ts';
import { changeLabel } from '../change.ts';
import { type Curve, curvesOf } from '../layout/curves.ts';
import type { Layout, Point, Size } from '../layout/geometry.ts';
import { labelShifts } from '../layout/label-places.ts';
import { mapLayout } from '../layout/map-layout.ts';
import { neighbourhoodLayout } from '../layout/neighbourhood-layout.ts';
import { routedLayout } from '../layout/routed-layout.ts';
import { type Edge, failuresOf, hasFailingRequests, isVanished, type Service } from '../model.ts';
import type { Scene } from '../scene.ts';
import { DOWN_SCALE } from './failures.ts';
import { MARK_WIDTH } from './shapes.ts';
import { NAME_FONT } from './style-basics.ts';

const DOWN = 'DOWN';
const NARROWEST_BOX = 84;
const BOX_PADDING = 24;

const FIGURE = { width: 6.4, height: 14, padding: 8 };
const MOST_LABELLED_LINKS = 40;
// However few its calls, a failing link must not be a hairline.
const THINNEST_FAILING = 2.5;
// How far the band that marks a chosen or changed link shows beside its line.
const BAND_MARGIN = 4;

// A day's calls run to millions, and the gap between two layers has room for a few figures.
const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });
const ruler = document.createElement('canvas').getContext('2d');

/** Lays the scene out, and describes it in Cytoscape's terms. */
export function elementsOf(scene: Scene): ElementDefinition[] {
  const layout = layOut(scene);
  return [...nodesOf(scene, layout), ...edgesOf(scene, layout)];
}

function layOut(scene: Scene): Layout {
  if (scene.centre) return neighbourhoodLayout(scene.centre, scene.edges, boxWidth);
  return scene.isMap ? mapLayout(scene, nameWidth) : routedLayout(scene, boxWidth);
}

function nodesOf({ isMap }: Scene, { boxes }: Layout): ElementDefinition[] {
  return [...boxes].map(([service, { x, y, width }]) => ({
    data: {
      id: service.id,
      service,
      isDown: service.isDown,
      isBox: !isMap,
      label: [service.label, troubleOf(service)].filter(Boolean).join('\n'),
      width,
    },
    position: { x, y },
    classes: classList({
      [errorLevel(failuresOf(service))]: true,
      [service.kind]: true,
      down: service.isDown,
      failing: hasFailingRequests(service),
      fold: service.isFold,
      vanished: service.hasVanished,
      map: isMap,
      named: !isMap,
    }),
  }));
}

function edgesOf(scene: Scene, layout: Layout): ElementDefinition[] {
  const { services, edges, selfLinks, isMap } = scene;
  const scale = widthScale(edges);
  const weightOf = (edge: Edge) =>
    Math.max(scale(edge.callCount), isFailing(edge) ? THINNEST_FAILING : 0);
  // A larger map is seen from further away.
  const magnification = isMap ? Math.max(1, Math.sqrt(services.length) / 13) : 1;
  const labelled = new Set(labelledLinks(scene));
  const line = (
    edge: Edge,
    classes: Record<string, boolean>,
    shape?: object,
  ): ElementDefinition => ({
    data: {
      id: edge.id,
      source: edge.parent.id,
      target: edge.child.id,
      edge,
      label: textOf(edge),
      weight: weightOf(edge),
      width: magnification * weightOf(edge),
      band: magnification * (weightOf(edge) / 2 + BAND_MARGIN),
      ...shape,
    },
    classes: classList({
      [errorLevel(edge)]: true,
      inferred: isMostlyInferred(edge),
      'to-down': edge.child.isDown,
      labelled: labelled.has(edge),
      map: isMap,
      ...(edge.change && { [edge.change.kind]: true }),
      ...classes,
    }),
  });
  const curves = curvesOf(edges, layout);
  const shifts = labelShifts(
    new Map([...curves].filter(([edge]) => labelled.has(edge))),
    labelSize,
  );
  return [
    ...[...curves].map(([edge, curve]) =>
      line(edge, { curve: true }, { curve, ...shapeOf(curve, shifts.get(edge)) }),
    ),
    ...selfLinks.map((edge) => line(edge, { self: true, hidden: true })),
  ];
}

/** Where there is room for only some labels, the failing and the changed links keep theirs. */
function labelledLinks({ edges, selfLinks, isMap }: Scene): Edge[] {
  if (isMap) return [];
  if (edges.length <= MOST_LABELLED_LINKS) return [...edges, ...selfLinks];
  return edges.filter((edge) => isFailing(edge) || edge.change).slice(0, MOST_LABELLED_LINKS);
}

function classList(classes: Readonly<Record<string, boolean>>): string[] {
  return Object.keys(classes).filter((name) => classes[name]);
}

/** The line beneath a node's name, if it has one. */
function troubleOf(service: Service): string {
  const { isDown, requests } = service;
  if (isDown) return DOWN;
  if (requests === undefined || !hasFailingRequests(service)) return '';
  return `${formatShare(requests.errorCount, requests.callCount)} failed`;
}

export function nameWidth(service: Service): number {
  return textWidth(service.label);
}

function textWidth(text: string): number {
  if (ruler === null) return NARROWEST_BOX;
  ruler.font = `${NAME_FONT.weight} ${NAME_FONT.size}px ${NAME_FONT.family}`;
  return Math.ceil(ruler.measureText(text).width);
}

function boxWidth(service: Service): number {
  const widest = Math.max(nameWidth(service), textWidth(troubleOf(service)));
  const text = service.isDown ? DOWN_SCALE * widest : widest;
  return Math.max(NARROWEST_BOX, text + MARK_WIDTH[service.kind] + BOX_PADDING);
}

function textOf(edge: Edge): string {
  const { callCount, errorCount, change } = edge;
  const calls = callCount < 10_000 ? formatCount(callCount) : compact.format(callCount);
  if (errorCount === 0 && change === undefined) return calls;
  return [
    ...(change ? [changeLabel(change)] : []),
    ...(isVanished(edge) ? [] : [`${calls} call${callCount === 1 ? '' : 's'}`]),
    ...(errorCount === 0 ? [] : [`${formatShare(errorCount, callCount)} failed`]),
  ].join('\n');
}

function labelSize(edge: Edge): Size {
  const lines = textOf(edge).split('\n');
  return {
    width: Math.max(...lines.map(({ length }) => length)) * FIGURE.width + FIGURE.padding,
    height: lines.length * FIGURE.height + FIGURE.padding,
  };
}

/** Cytoscape places a control point by how far it is along, and off, the line between the centres. */
function shapeOf({ from, to, controls }: Curve, labelShift: Point = { x: 0, y: 0 }): object {
  const [dx, dy] = [to.box.x - from.box.x, to.box.y - from.box.y];
  const length = Math.hypot(dx, dy);
  const along = ({ x, y }: Point) => ((x - from.box.x) * dx + (y - from.box.y) * dy) / length ** 2;
  const off = ({ x, y }: Point) => ((y - from.box.y) * dx - (x - from.box.x) * dy) / length;
  return {
    from: [from.x, from.y],
    to: [to.x, to.y],
    along: controls.map(along),
    off: controls.map(off),
    labelX: labelShift.x,
    labelY: labelShift.y,
  };
}
