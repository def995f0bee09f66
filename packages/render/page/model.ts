import type { Latency } from '@jsd/core';
import type { ShownNode } from '../src/nodes.ts';
import type { PageData } from '../src/page-data.ts';

export interface Counts {
  readonly callCount: number;
  readonly errorCount: number;
  readonly inferredCount: number;
}

/** A node of any kind. */
export interface Service extends ShownNode {
  readonly id: string;
  /** Both are busiest first, and hold the self-link, if there is one. */
  readonly incoming: Edge[];
  readonly outgoing: Edge[];
  /** Calls to and from other services. */
  traffic: number;
}

export interface Edge extends Counts {
  readonly id: string;
  readonly parent: Service;
  readonly child: Service;
  readonly latencyMs: Latency | undefined;
}

/** Some or all of the graph. */
export interface Subgraph {
  readonly services: readonly Service[];
  readonly edges: readonly Edge[];
}

export interface Graph extends Subgraph, Pick<PageData, 'isArchitecture'> {}

/** Services that are down come first, then the most called. The busiest links come first. */
export function buildGraph(data: PageData): Graph {
  const services = data.services.map(
    (service, index): Service => ({
      ...service,
      id: `s${index}`,
      incoming: [],
      outgoing: [],
      traffic: 0,
    }),
  );
  const edges = data.links.flatMap((link, index): Edge[] => {
    const [from, to, callCount, errorCount, inferredCount, ms] = link;
    const [parent, child] = [services[from], services[to]];
    const latencyMs = ms && { p50: ms[0], p95: ms[1], p99: ms[2] };
    return parent && child
      ? [{ id: `e${index}`, parent, child, callCount, errorCount, inferredCount, latencyMs }]
      : [];
  });
  for (const edge of edges.sort(busiestFirst)) {
    edge.parent.outgoing.push(edge);
    edge.child.incoming.push(edge);
    if (isSelfLink(edge)) continue;
    edge.parent.traffic += edge.callCount;
    edge.child.traffic += edge.callCount;
  }
  const received = new Map(services.map((each) => [each, callsTo(each).callCount]));
  return {
    isArchitecture: data.isArchitecture,
    services: services.sort(
      (a, b) => downFirst(a, b) || (received.get(b) ?? 0) - (received.get(a) ?? 0),
    ),
    edges,
  };
}

export function downFirst(a: Service, b: Service): number {
  return Number(b.isDown) - Number(a.isDown);
}

/** From other services. */
export function callsTo({ incoming }: Service): Counts {
  return sum(betweenServices(incoming));
}

export function busiestFirst(a: Counts, b: Counts): number {
  return b.callCount - a.callCount;
}

export function isSelfLink({ parent, child }: Edge): boolean {
  return parent === child;
}

export function betweenServices(edges: readonly Edge[]): Edge[] {
  return edges.filter((edge) => !isSelfLink(edge));
}

export function sum(edges: readonly Counts[]): Counts {
  return {
    callCount: edges.reduce((total, edge) => total + edge.callCount, 0),
    errorCount: edges.reduce((total, edge) => total + edge.errorCount, 0),
    inferredCount: edges.reduce((total, edge) => total + edge.inferredCount, 0),
  };
}

/** The services whose name holds `query`: a whole name first, then a name's start, then the rest. */
export function search(services: readonly Service[], query: string): Service[] {
  const sought = fold(query.trim());
  return services
    .map((service) => ({ service, name: fold(service.name) }))
    .filter(({ name }) => name.includes(sought))
    .map(({ service, name }) => ({
      service,
      rank: Number(name !== sought) + Number(!name.startsWith(sought)),
    }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ service }) => service);
}

function fold(text: string): string {
  return text.normalize('NFKC').toLowerCase();
}
