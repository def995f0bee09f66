import type { Edge, Service, Subgraph } from '../model.ts';

// Cycles and long chains can give hundreds of thin layers, which no screen is wide enough for.
const MOST_LAYERS = 12;
const SWEEPS = 4;

type Neighbours = (service: Service) => readonly Service[];

/** Callers, the service, callees. One that is both stands among the callees. */
export function layersAround(centre: Service, edges: readonly Edge[]): Service[][] {
  const callees = new Set(edges.map(({ child }) => child).filter((child) => child !== centre));
  const callers = edges
    .map(({ parent }) => parent)
    .filter((parent) => parent !== centre && !callees.has(parent));
  return [callers, [centre], [...callees]].filter((layer) => layer.length > 0);
}

/** Layers by the longest path from an entry point, in time that is nearly linear in the links. */
export function layersOf({ services, edges }: Subgraph): Service[][] {
  const callees = neighboursBy(edges.map(({ parent, child }) => [parent, child]));
  const callers = neighboursBy(edges.map(({ parent, child }) => [child, parent]));
  const entriesFirst = services.toSorted((a, b) => callers(a).length - callers(b).length);

  const depths = new Map<Service, number>();
  const layers: Service[][] = [];
  for (const service of callersFirst(entriesFirst, callees)) {
    // A caller that has no depth yet closes a cycle, and so does not count.
    const depth = callers(service).reduce(
      (most, caller) => Math.max(most, (depths.get(caller) ?? -1) + 1),
      0,
    );
    depths.set(service, depth);
    layers[depth] ??= [];
    layers[depth].push(service);
  }
  return untangle(mergeThinnest(layers), callers, callees);
}

function neighboursBy(pairs: readonly (readonly [Service, Service])[]): Neighbours {
  const lists = new Map<Service, Service[]>();
  for (const [service, neighbour] of pairs) {
    const list = lists.get(service) ?? [];
    list.push(neighbour);
    lists.set(service, list);
  }
  return (service) => lists.get(service) ?? [];
}

/** The reverse of the order in which a depth-first walk leaves the services. */
function callersFirst(starts: readonly Service[], callees: Neighbours): Service[] {
  const entered = new Set<Service>();
  const left: Service[] = [];
  const stack = starts.toReversed().map((service) => ({ service, isLeaving: false }));
  for (let step = stack.pop(); step !== undefined; step = stack.pop()) {
    const { service, isLeaving } = step;
    if (isLeaving) left.push(service);
    if (entered.has(service)) continue;
    entered.add(service);
    stack.push({ service, isLeaving: true });
    for (const callee of callees(service)) stack.push({ service: callee, isLeaving: false });
  }
  return left.reverse();
}

function mergeThinnest(layers: Service[][]): Service[][] {
  while (layers.length > MOST_LAYERS) {
    const pairSizes = layers.map(
      (layer, index) => layer.length + (layers[index + 1]?.length ?? Infinity),
    );
    const index = pairSizes.indexOf(Math.min(...pairSizes));
    layers.splice(index, 2, layers.slice(index, index + 2).flat());
  }
  return layers;
}

/** Sorts each layer by the mean height of each service's neighbours, so that fewer links cross. */
function untangle(layers: Service[][], callers: Neighbours, callees: Neighbours): Service[][] {
  const heights = new Map<Service, number>();
  const heightOf = (service: Service) => heights.get(service) ?? 0.5;
  const sweep = (layer: Service[], neighbours: Neighbours) => {
    for (const service of layer) {
      const near = neighbours(service);
      if (near.length > 0)
        heights.set(service, near.reduce((sum, each) => sum + heightOf(each), 0) / near.length);
    }
    layer.sort((a, b) => heightOf(a) - heightOf(b));
    for (const [index, service] of layer.entries())
      heights.set(service, (index + 0.5) / layer.length);
  };
  for (let round = 0; round < SWEEPS; round++) {
    for (const layer of layers.toReversed()) sweep(layer, callees);
    for (const layer of layers) sweep(layer, callers);
  }
  return layers;
}
