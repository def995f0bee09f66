import type { Scene } from '../scene.ts';
import { columnLayout } from './column-layout.ts';
import type { Layout, WidthOf } from './geometry.ts';
import { layersAround, layersOf } from './layers.ts';
import { routedLayout } from './routed-layout.ts';

// Dagre leads each link around the services in its way, at a cost that soars with the number of
// such crossings: a moment at this size, and minutes at a thousand services.
const MOST_ROUTED_SERVICES = 80;
const MOST_ROUTED_LINKS = 160;

export function isSmall({ services, edges }: Scene): boolean {
  return services.length <= MOST_ROUTED_SERVICES && edges.length <= MOST_ROUTED_LINKS;
}

/** Callers stand to the left of their callees, as far as cycles allow. */
export function layOut(scene: Scene, widthOf: WidthOf): Layout {
  if (scene.centre) return columnLayout(layersAround(scene.centre, scene.edges), widthOf);
  return isSmall(scene) ? routedLayout(scene, widthOf) : columnLayout(layersOf(scene), widthOf);
}
