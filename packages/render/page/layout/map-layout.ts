import type { Service, Subgraph } from '../model.ts';
import type { Box, Layout, WidthOf } from './geometry.ts';
import { layersOf } from './layers.ts';

const SMALLEST_DOT = 16;
const LARGEST_DOT = 60;
const ROW_PITCH = 76;
const NAME_GAP = 24;
/** Between two layers, in columns. */
const LAYER_GAP = 1.5;
const SCREEN_ASPECT = 1.65;

/** Dots, sized by their calls, in layers that fill a screen and leave room for every name. */
export function mapLayout(graph: Subgraph, nameWidth: WidthOf): Layout {
  const { services } = graph;
  const mostRows = Math.ceil(Math.sqrt(3 * services.length));
  const layers = layersOf(graph).map((members) => ({
    members,
    columns: Math.ceil(members.length / mostRows),
  }));
  const allColumns = layers.reduce((sum, { columns }) => sum + columns + LAYER_GAP, 0);
  const narrowest = allColumns * (Math.max(...services.map(nameWidth)) + NAME_GAP);
  const height = Math.max(mostRows * ROW_PITCH, narrowest / SCREEN_ASPECT);
  const columnPitch = (height * SCREEN_ASPECT) / allColumns;
  const mostTraffic = Math.max(1, ...services.map(({ traffic }) => traffic));

  const boxes = new Map<Service, Box>();
  let firstColumn = 0;
  for (const { members, columns } of layers) {
    // Every layer but the thinnest spans the whole height, so that neighbours stand level.
    const span = height * Math.min(1, (3 * members.length) / mostRows);
    for (const [index, service] of members.entries()) {
      boxes.set(service, {
        x: (firstColumn + (index % columns)) * columnPitch,
        y: ((index + 0.5) / members.length - 0.5) * span,
        width:
          SMALLEST_DOT + (LARGEST_DOT - SMALLEST_DOT) * Math.sqrt(service.traffic / mostTraffic),
      });
    }
    firstColumn += columns + LAYER_GAP;
  }
  return { boxes, passages: new Map() };
}
