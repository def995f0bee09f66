import type { Edge, Service } from '../model.ts';
import { BOX_HEIGHT, type Box, type Layout, type WidthOf } from './geometry.ts';

const GUTTER = 30;
const ROW_PITCH = BOX_HEIGHT + GUTTER;
// A short layer can spare the room for labels of two lines.
const SHORT_LAYER = { rows: 6, pitch: 100 };
const COLUMN_GAP = 36;
const LAYER_GAP = 230;
export const ROWS_BEFORE_WRAPPING = 12;

/** Callers, the service, callees. One that is both stands among the callees. */
export function neighbourhoodLayout(
  centre: Service,
  edges: readonly Edge[],
  widthOf: WidthOf,
): Layout {
  const callees = new Set(edges.map(({ child }) => child).filter((child) => child !== centre));
  const callers = edges
    .map(({ parent }) => parent)
    .filter((parent) => parent !== centre && !callees.has(parent));
  const boxes = inColumns(
    [callers, [centre], [...callees]].filter((layer) => layer.length > 0),
    widthOf,
  );
  return { boxes, passages: throughGutters(centre, edges, boxes) };
}

/** Sets the layers side by side. A tall one is wrapped into several columns, to fit a screen. */
function inColumns(layers: readonly (readonly Service[])[], widthOf: WidthOf): Layout['boxes'] {
  const mostRows = Math.max(ROWS_BEFORE_WRAPPING, Math.ceil(Math.sqrt(2.8 * layers.flat().length)));
  const boxes = new Map<Service, Box>();
  let left = 0;
  for (const layer of layers) {
    const columns = Math.ceil(layer.length / mostRows);
    const pitch = layer.length <= SHORT_LAYER.rows ? SHORT_LAYER.pitch : ROW_PITCH;
    const height = (Math.ceil(layer.length / columns) - 1) * pitch;
    const width = Math.max(...layer.map(widthOf));
    for (const [index, service] of layer.entries()) {
      const x = left + (index % columns) * (width + COLUMN_GAP) + width / 2;
      boxes.set(service, { x, y: Math.floor(index / columns) * pitch - height / 2, width });
    }
    left += columns * (width + COLUMN_GAP) + LAYER_GAP;
  }
  return boxes;
}

/** Leads the links of `centre` under the boxes of a wrapped layer, not behind them. */
function throughGutters(
  centre: Service,
  edges: readonly Edge[],
  boxes: Layout['boxes'],
): Layout['passages'] {
  const middle = boxes.get(centre)?.x ?? 0;
  const columns = [...new Set([...boxes.values()].map(({ x }) => x))];
  const passages = new Map<Edge, Box[]>();
  for (const edge of edges) {
    const box = boxes.get(edge.parent === centre ? edge.child : edge.parent);
    if (box === undefined) continue;
    const inTheWay = columns.filter((x) => (x - box.x) * (middle - x) > 0);
    if (inTheWay.length === 0) continue;
    const [first, last] = [Math.min(...inTheWay), Math.max(...inTheWay)];
    // The further out a link ends, the lower its lane.
    const y = box.y + BOX_HEIGHT / 2 + (GUTTER * inTheWay.length) / (inTheWay.length + 1.5);
    passages.set(edge, [{ x: (first + last) / 2, y, width: last - first + box.width }]);
  }
  return passages;
}
