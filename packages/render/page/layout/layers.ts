import type { Edge, Service, Subgraph } from '../model.ts';

// Cycles and long chains can give hundreds of thin layers, which no screen is wide enough for.
const MOST_LAYERS = 10;
const SWEEPS = 12;

type EdgesOf = (service: Service) => readonly Edge[];

/** Layers by the longest path from an entry point, in time that is nearly linear in the links. */
export function layersOf({ services, edges }: Subgraph): Service[][] {
  const [incoming, outgoing] = [groupBy(edges, 'child'), groupBy(edges, 'parent')];
  const entriesFirst = services.toSorted((a, b) => incoming(a).length - incoming(b).length);

  const depths = new Map<Service, number>();
  const layers: Service[][] = [];
  for (const service of callersFirst(entriesFirst, outgoing)) {
    // A caller that has no depth yet closes a cycle, and so does not count.
    const depth =
      1 + Math.max(-1, ...incoming(service).map(({ parent }) => depths.get(parent) ?? -1));
    depths.set(service, depth);
    layers[depth] ??= [];
    layers[depth].push(service);
  }
  return untangle(mergeThinnest(layers), (service) => [...incoming(service), ...outgoing(service)]);
}

function groupBy(edges: readonly Edge[], end: 'parent' | 'child'): EdgesOf {
  const groups = new Map<Service, Edge[]>();
  for (const edge of edges) {
    const group = groups.get(edge[end]) ?? [];
    group.push(edge);
    groups.set(edge[end], group);
  }
  return (service) => groups.get(service) ?? [];
}

/** The reverse of the order in which a depth-first walk leaves the services. */
function callersFirst(starts: readonly Service[], outgoing: EdgesOf): Service[] {
  const entered = new Set<Service>();
  const left: Service[] = [];
  const stack = starts.toReversed().map((service) => ({ service, isLeaving: false }));
  for (let step = stack.pop(); step !== undefined; step = stack.pop()) {
    const { service, isLeaving } = step;
    if (isLeaving) left.push(service);
    if (entered.has(service)) continue;
    entered.add(service);
    stack.push({ service, isLeaving: true });
    for (const { child } of outgoing(service)) stack.push({ service: child, isLeaving: false });
  }
  return left.reverse();
}

/** The entry points keep their own layer. */
function mergeThinnest(layers: Service[][]): Service[][] {
  while (layers.length > MOST_LAYERS) {
    const pairSizes = layers.map(
      (layer, index) => layer.length + (layers[index + 1]?.length ?? Infinity),
    );
    const index = pairSizes.indexOf(Math.min(...pairSizes.slice(1)), 1);
    layers.splice(index, 2, layers.slice(index, index + 2).flat());
  }
  return layers;
}

/** Moves each service to the mean height of its neighbours, so that the busy links run level. */
function untangle(layers: Service[][], edgesOf: EdgesOf): Service[][] {
  const heights = new Map<Service, number>();
  const heightOf = (service: Service) => heights.get(service) ?? 0.5;
  const pull = (service: Service): number => {
    let [moment, weight] = [0, 0];
    for (const { parent, child, callCount } of edgesOf(service)) {
      const height = heights.get(parent === service ? child : parent);
      if (height === undefined) continue;
      moment += height * callCount;
      weight += callCount;
    }
    return weight === 0 ? heightOf(service) : moment / weight;
  };
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const layer of sweep % 2 === 0 ? layers : layers.toReversed()) {
      for (const service of layer) heights.set(service, pull(service));
      layer.sort((a, b) => heightOf(a) - heightOf(b));
      for (const [index, service] of layer.entries())
        heights.set(service, (index + 0.5) / layer.length);
    }
  }
  return layers;
}
