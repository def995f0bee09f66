import type { Edge } from '../model.ts';
import { BOX_HEIGHT, type Box, type Layout, type Point } from './geometry.ts';

const PORT_PITCH = 9;
const PORTS_HEIGHT = BOX_HEIGHT - 16;
/** How much of the gap between two columns a curve takes to turn. */
const TURN = 0.36;
/** How far a link between two services of one column swings out. */
const SWING = 48;

/** Where a link meets a box, from the box's centre. */
interface Port {
  readonly box: Box;
  readonly x: number;
  y: number;
  /** The height that the link leads to from here. */
  readonly towardsY: number;
}

export interface Curve {
  readonly from: Readonly<Port>;
  readonly to: Readonly<Port>;
  /** The control points of a quadratic spline between the two ports. */
  readonly controls: readonly Point[];
}

/** Curves that leave and enter the sides of boxes level, and side by side. */
export function curvesOf(edges: readonly Edge[], { boxes, passages }: Layout): Map<Edge, Curve> {
  const routes = edges.flatMap((edge) => {
    const [first, last] = [boxes.get(edge.parent), boxes.get(edge.child)];
    if (first === undefined || last === undefined) return [];
    const between = passages.get(edge) ?? [];
    const [from, to] = [portOf(first, between[0] ?? last), portOf(last, between.at(-1) ?? first)];
    return [{ edge, from, to, between }];
  });
  spread(routes.flatMap(({ from, to }) => [from, to]));
  return new Map(
    routes.map(({ edge, from, to, between }) => {
      const stops = [shifted(from), ...between, shifted(to)];
      const controls = stops.flatMap((stop, index) => {
        const next = stops[index + 1];
        if (next === undefined) return [];
        return [...(index > 0 ? controlsThrough(stop, next) : []), ...controlsBetween(stop, next)];
      });
      return [edge, { from, to, controls }];
    }),
  );
}

function portOf(box: Box, next: Box): Port {
  return { box, x: (next.x < box.x ? -box.width : box.width) / 2, y: 0, towardsY: next.y };
}

function spread(ports: readonly Port[]): void {
  const sides = new Map<string, Port[]>();
  for (const port of ports) {
    const key = `${port.box.x + port.x} ${port.box.y}`;
    const side = sides.get(key) ?? [];
    side.push(port);
    sides.set(key, side);
  }
  for (const side of sides.values()) {
    const pitch = Math.min(PORT_PITCH, PORTS_HEIGHT / (side.length - 1));
    side.sort((a, b) => a.towardsY - b.towardsY);
    for (const [index, port] of side.entries()) port.y = (index - (side.length - 1) / 2) * pitch;
  }
}

function shifted({ box, y }: Port): Box {
  return { ...box, y: box.y + y };
}

function controlsBetween(a: Box, b: Box): Point[] {
  if (a.x === b.x) return [a, b].map(({ x, y, width }) => ({ x: x + width / 2 + SWING, y }));
  const direction = Math.sign(b.x - a.x);
  const [start, end] = [a.x + (direction * a.width) / 2, b.x - (direction * b.width) / 2];
  const turn = (end - start) * TURN;
  return [
    { x: start + turn, y: a.y },
    { x: end - turn, y: b.y },
  ];
}

/** Holds a curve level while it crosses a column. */
function controlsThrough({ x, y, width }: Box, next: Box): Point[] {
  const reach = Math.sign(next.x - x) * Math.max(width / 6, width / 2 - SWING);
  return [
    { x: x - reach, y },
    { x: x + reach, y },
  ];
}
