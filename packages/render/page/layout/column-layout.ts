import type { Service } from '../model.ts';
import { BOX_HEIGHT, type Box, type Layout, type WidthOf } from './geometry.ts';

const ROW_PITCH = BOX_HEIGHT + 18;
const COLUMN_GAP = 28;
const LAYER_GAP = 220;
const FEWEST_ROWS = 16;

/** Sets the layers side by side. A tall one is wrapped into several columns, to fit a screen. */
export function columnLayout(layers: readonly (readonly Service[])[], widthOf: WidthOf): Layout {
  const mostRows = Math.max(FEWEST_ROWS, Math.ceil(Math.sqrt(4 * layers.flat().length)));
  const boxes = new Map<Service, Box>();
  let left = 0;
  for (const layer of layers) {
    const columns = Math.ceil(layer.length / mostRows);
    const height = (Math.ceil(layer.length / columns) - 1) * ROW_PITCH;
    const width = Math.max(...layer.map(widthOf));
    for (const [index, service] of layer.entries()) {
      const column = index % columns;
      // Every other column sits half a row lower, so that links pass between the boxes before it.
      const row = Math.floor(index / columns) + (column % 2) / 2;
      const x = left + column * (width + COLUMN_GAP) + width / 2;
      boxes.set(service, { x, y: row * ROW_PITCH - height / 2, width });
    }
    left += columns * (width + COLUMN_GAP) + LAYER_GAP;
  }
  return { boxes, passages: new Map() };
}
