import type { Edge } from '../model.ts';
import type { Curve } from './curves.ts';
import type { Point, Size } from './geometry.ts';

const STEP = 6;
/** Keeps a label off the boxes and the arrowhead. */
const END_CLEARANCE = 14;

/** Slides each label along its curve, from the middle, to where it covers least. Gives the shifts. */
export function labelShifts(
  curves: ReadonlyMap<Edge, Curve>,
  sizeOf: (edge: Edge) => Size,
): Map<Edge, Point> {
  const paths = [...curves].map(([edge, curve]) => ({ edge, curve, points: pointsOn(curve) }));
  const taken: (Point & Size)[] = [];
  const shifts = new Map<Edge, Point>();
  for (const { edge, curve, points } of paths) {
    const size = sizeOf(edge);
    const [halfWidth, halfHeight] = [size.width / 2, size.height / 2];
    const middle = middleOf(curve);
    const others = paths.flatMap((path) => (path.edge === edge ? [] : path.points));
    const ends = [curve.from, curve.to].map(({ box, x }) => box.x + x);
    const costOf = ({ x, y }: Point): number => {
      const covers = (other: Point, reachX: number, reachY: number) =>
        Math.abs(other.x - x) < halfWidth + reachX && Math.abs(other.y - y) < halfHeight + reachY;
      const lines = others.filter((point) => covers(point, STEP, 0)).length;
      const labels = taken.filter((area) => covers(area, area.width / 2, area.height / 2)).length;
      return 1000 * labels + 20 * lines + Math.hypot(x - middle.x, y - middle.y);
    };
    const [best = middle] = [middle, ...points]
      .filter(({ x }) => ends.every((end) => Math.abs(x - end) > halfWidth + END_CLEARANCE))
      .map((point) => ({ ...point, cost: costOf(point) }))
      .sort((a, b) => a.cost - b.cost);
    taken.push({ ...best, ...size });
    shifts.set(edge, { x: best.x - middle.x, y: best.y - middle.y });
  }
  return shifts;
}

/** Where Cytoscape puts a label. A curve has an even number of control points. */
function middleOf({ controls }: Curve): Point {
  const [a = { x: 0, y: 0 }, b = a] = controls.slice(controls.length / 2 - 1);
  return between(a, b, 0.5);
}

function pointsOn({ from, to, controls }: Curve): Point[] {
  const onBox = ({ box, x, y }: Curve['from']): Point => ({ x: box.x + x, y: box.y + y });
  return controls.flatMap((control, index) => {
    const [before, after] = [controls[index - 1], controls[index + 1]];
    const start = before ? between(before, control, 0.5) : onBox(from);
    const end = after ? between(control, after, 0.5) : onBox(to);
    const length = Math.ceil(Math.hypot(end.x - start.x, end.y - start.y) / STEP);
    return Array.from({ length }, (_, step) => {
      const share = step / length;
      return between(between(start, control, share), between(control, end, share), share);
    });
  });
}

function between(a: Point, b: Point, share: number): Point {
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}
