import { Graph, layout } from '@dagrejs/dagre';
import type { Subgraph } from '../model.ts';
import { BOX_HEIGHT, type Box, type Layout, type Point, type WidthOf } from './geometry.ts';

/** A layered layout by dagre, in which no link crosses a service. */
export function routedLayout({ services, edges }: Subgraph, widthOf: WidthOf): Layout {
  const graph = new Graph().setGraph({ rankdir: 'LR', ranksep: 110, nodesep: 54, edgesep: 26 });
  for (const service of services) {
    graph.setNode(service.id, { width: widthOf(service), height: BOX_HEIGHT });
  }
  for (const { parent, child } of edges) graph.setEdge(parent.id, child.id, {});
  layout(graph);

  const columnWidths = new Map<number, number>();
  for (const service of services) {
    const { x, width } = graph.node(service.id);
    columnWidths.set(x, Math.max(columnWidths.get(x) ?? 0, width));
  }
  const boxAt = ({ x, y }: Point): Box => ({ x, y, width: columnWidths.get(x) ?? 0 });
  const inColumns = (points: Point[]) => points.slice(1, -1).filter(({ x }) => columnWidths.has(x));
  return {
    boxes: new Map(services.map((service) => [service, boxAt(graph.node(service.id))])),
    passages: new Map(
      edges.map((edge) => [
        edge,
        inColumns(graph.edge(edge.parent.id, edge.child.id).points).map(boxAt),
      ]),
    ),
  };
}
