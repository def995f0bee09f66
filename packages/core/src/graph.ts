import type { Call } from './call.ts';
import { LimitError } from './errors.ts';
import { LatencySketch, type LatencySketchData } from './latency-sketch.ts';
import { compareLinks, compareText, type Link } from './link.ts';
import { DAY_US, HOUR_US } from './time.ts';

const MAX_LINKS = 100_000;

export interface GraphOptions {
  /** Keep a sketch of each link's durations. */
  readonly latency?: boolean;
  /** Keep each link's calls by hour of the day. */
  readonly hourly?: boolean;
}

interface Edge<Sketch> {
  readonly parent: string;
  readonly child: string;
  calls: number;
  errors: number;
  parentTraced: boolean;
  childTraced: boolean;
  readonly callsByHour: number[] | undefined;
  readonly latency: Sketch | undefined;
}

/** A graph as plain JSON, to cross between threads or machines. */
export type GraphData = readonly Readonly<Edge<LatencySketchData>>[];

/** Counts calls by caller and callee. Graphs add up, in any order, to the same result. */
export class Graph {
  readonly #options: GraphOptions;
  readonly #edges: Edge<LatencySketch>[] = [];
  readonly #byParent = new Map<string, Map<string, Edge<LatencySketch>>>();

  constructor(options: GraphOptions = {}) {
    this.#options = options;
  }

  /** Throws a `LimitError` at link number `MAX_LINKS` + 1, as `merge` does. */
  add(call: Call): void {
    const edge = this.#edge(call.parent, call.child);
    edge.calls++;
    if (call.error) edge.errors++;
    edge.parentTraced ||= call.peer !== 'parent';
    edge.childTraced ||= call.peer !== 'child';
    if (call.durationUs !== undefined) edge.latency?.add(call.durationUs);
    if (edge.callsByHour) addAt(edge.callsByHour, Math.floor((call.atUs % DAY_US) / HOUR_US), 1);
  }

  merge(other: GraphData): void {
    for (const theirs of other) {
      const edge = this.#edge(theirs.parent, theirs.child);
      edge.calls += theirs.calls;
      edge.errors += theirs.errors;
      edge.parentTraced ||= theirs.parentTraced;
      edge.childTraced ||= theirs.childTraced;
      edge.latency?.merge(theirs.latency ?? []);
      for (const [hour, calls] of theirs.callsByHour?.entries() ?? []) {
        if (edge.callsByHour) addAt(edge.callsByHour, hour, calls);
      }
    }
  }

  /** Sorted by parent and child. */
  links(): Link[] {
    return this.#edges.map(toLink).sort(compareLinks);
  }

  /** The calls in one hour of the day (0 to 23), without their errors. Needs `hourly`. */
  linksInHour(hour: number): Omit<Link, 'errorCount'>[] {
    return this.#edges
      .map(({ parent, child, callsByHour }) => ({
        parent,
        child,
        callCount: callsByHour?.[hour] ?? 0,
      }))
      .filter((link) => link.callCount > 0)
      .sort(compareLinks);
  }

  /** The services, such as databases and brokers, that only other services' spans speak of. */
  peers(): string[] {
    const traced = new Map<string, boolean>();
    for (const { parent, child, parentTraced, childTraced } of this.#edges) {
      traced.set(parent, parentTraced || traced.get(parent) === true);
      traced.set(child, childTraced || traced.get(child) === true);
    }
    return [...traced.keys()].filter((name) => !traced.get(name)).sort(compareText);
  }

  toData(): GraphData {
    return this.#edges.map((edge) => ({
      ...edge,
      callsByHour: edge.callsByHour?.slice(),
      latency: edge.latency?.toData(),
    }));
  }

  #edge(parent: string, child: string): Edge<LatencySketch> {
    return this.#byParent.get(parent)?.get(child) ?? this.#newEdge(parent, child);
  }

  #newEdge(parent: string, child: string): Edge<LatencySketch> {
    if (this.#edges.length === MAX_LINKS) throw tooManyLinks(this.#edges);
    const edge = {
      parent,
      child,
      calls: 0,
      errors: 0,
      parentTraced: false,
      childTraced: false,
      callsByHour: this.#options.hourly ? new Array<number>(24).fill(0) : undefined,
      latency: this.#options.latency ? new LatencySketch() : undefined,
    };
    this.#edges.push(edge);
    this.#byParent.set(parent, (this.#byParent.get(parent) ?? new Map()).set(child, edge));
    return edge;
  }
}

function addAt(counts: number[], index: number, amount: number): void {
  counts[index] = (counts[index] ?? 0) + amount;
}

function toLink({ parent, child, calls, errors, latency }: Edge<LatencySketch>): Link {
  const link = { parent, child, callCount: calls, errorCount: errors };
  if (latency === undefined || latency.isEmpty) return link;
  const ms = (fraction: number) => Number((latency.quantileUs(fraction) / 1000).toPrecision(5));
  return { ...link, latencyMs: { p50: ms(0.5), p95: ms(0.95), p99: ms(0.99) } };
}

function tooManyLinks(edges: readonly Edge<unknown>[]): LimitError {
  const toPeers = edges.filter((edge) => !edge.childTraced);
  const blamePeers = toPeers.length > edges.length / 2;
  const examples = (blamePeers ? toPeers : edges)
    .slice(-3)
    .map((edge) => `"${edge.parent}" -> "${edge.child}"`);
  const remedy = blamePeers
    ? 'Most lead to peers: set PEER_SERVICE_TAG to a tag that names services, not hosts or requests.'
    : 'Service names should not hold instance or request ids: fix them where the spans are made.';
  return new LimitError(
    `There are more than 100,000 distinct links, such as ${examples.join(', ')}. ${remedy}`,
  );
}
