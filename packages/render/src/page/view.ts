import { DAY_US, type GraphNode, HOUR_US, type Link, type TimeWindow } from '@jsd/core';
import {
  answerRequests,
  type Comparison,
  commonNames,
  describeLength,
  groupsOf,
  type LinkChange,
  linksOnWays,
  type NamedSide,
  type Observed,
  type PlainGraph,
  rankChanges,
  type WhyAnswer,
  withCommonNames,
} from '@jsd/core/internal';
import type { GraphView } from '../graph-view.ts';
import { type WordedSuspect, type WordedWhy, wordWhy } from '../requests/why-words.ts';

export type Ends = Pick<Link, 'parent' | 'child'>;

/** What the page draws, whether a file holds it or the server sends it. */
export interface PageView extends GraphView {
  readonly warnings?: readonly string[] | undefined;
  /** Why there are no links, as the run said it. */
  readonly whyEmpty?: string | undefined;
  /** The time of the spans, if the title does not say it. */
  readonly covers?: string | undefined;
  /** Only from the server: the time of the figures, and the `days` that ask for them again. */
  readonly window?: TimeWindow | undefined;
  readonly period?: string | undefined;
  /** Those that were added up. */
  readonly days?: readonly string[] | undefined;
  readonly services?: Services | undefined;
  readonly comparison?: PageComparison | undefined;
}

/** A saved page has no server to ask, so it holds what its questions are answered from. */
export interface SavedView extends PageView, Omit<Observed, 'links' | 'nodes'> {}

/** A graph that questions can be asked of. */
export type Counted = GraphView & Omit<Observed, 'links' | 'nodes'>;

/** What is known of each service of the whole system, whichever are selected. */
export interface Services {
  /** Those that begin at it. Absent if they were not counted. */
  readonly requests: readonly Pick<EntryCounts, 'service' | 'requests' | 'errors'>[] | undefined;
  readonly labelled: readonly Pick<GraphNode, 'name' | 'labels'>[];
  readonly groups: readonly (readonly [service: string, group: string])[];
}

export interface EntryCounts {
  readonly service: string;
  readonly operation: string;
  readonly requests: number;
  readonly errors: number;
}

export interface PageSuspect extends WordedSuspect {
  /** From the entry points that it hurts. */
  readonly ways: readonly Ends[];
}

export interface PageComparison {
  readonly before: { readonly name: string; readonly window?: TimeWindow | undefined };
  readonly after: { readonly name: string };
  /** The sides may differ in length, so their calls are multiplied by these. */
  readonly rate: { readonly name: string; readonly before: number; readonly after: number };
  /** The worst first. */
  readonly changes: readonly LinkChange[];
  /** What the earlier side knew of the nodes on vanished links. */
  readonly earlier: Pick<GraphView, 'nodes' | 'peers'>;
  /** The nodes that are shown under the earlier side's name for them. */
  readonly renamed: readonly (readonly [own: string, shown: string])[];
  readonly why?: (Omit<WordedWhy, 'data'> & { readonly data: readonly PageSuspect[] }) | undefined;
}

/** The view as core's questions take it. They change none of its lists. */
export function plainOf(view: Counted): PlainGraph & Observed {
  const { links, peers, nodes, rules, paths } = view;
  const lists = { links, peers, nodes, paths } as Pick<PlainGraph, 'links' | 'peers' | 'nodes'> & {
    paths: PlainGraph['paths'];
  };
  return { ...view, ...lists, rules };
}

/** Without requests, the paths still say where traces begin. */
export function entriesOf(graph: Counted): EntryCounts[] | undefined {
  if (graph.requests) return answerRequests(plainOf(graph));
  return graph.paths
    ?.filter(({ calls, orphans }) => orphans < calls)
    .map(({ service, operation, calls, errors, orphans }) => {
      const requests = calls - orphans;
      return { service, operation, requests, errors: Math.min(errors, requests) };
    });
}

export function servicesOf(whole: Counted, groupBy: string | undefined): Services {
  const { links, nodes = [] } = whole;
  const entries = entriesOf(whole);
  const totals = new Map<string, { service: string; requests: number; errors: number }>();
  for (const { service, requests, errors } of entries ?? []) {
    const total = totals.get(service) ?? { service, requests: 0, errors: 0 };
    total.requests += requests;
    total.errors += errors;
    totals.set(service, total);
  }
  const names = () => [...nodes.map(({ name }) => name), ...links.flatMap(namesOn)];
  return {
    requests: entries && [...totals.values()],
    labelled: nodes.flatMap(({ name, labels }) => (labels ? { name, labels } : [])),
    groups: groupBy === undefined ? [] : [...groupsOf(nodes, names(), groupBy).groups],
  };
}

/** The history may have links for more time than it has requests. */
export function requestsWarnings(linksUs: number | undefined, requestsUs = 0): string[] {
  if (linksUs === undefined || requestsUs >= linksUs) return [];
  const part =
    requestsUs === 0 ? 'no requests for' : `requests for only ${describeLength(requestsUs)} of`;
  return [
    `The history has ${part} this period, so a service whose own requests fail may look healthy. The links are of all of it.`,
  ];
}

export type Side = NamedSide &
  Pick<PlainGraph, 'nodes' | 'peers'> & { readonly period?: TimeWindow };

/** The later side's graph under the names that both share, with what has changed. */
export function comparedView(
  before: Side,
  after: Side,
  comparison: Comparison,
  blamed?: { readonly answer: WhyAnswer; readonly after: Observed },
): Pick<PageView, 'title' | 'links' | 'nodes' | 'peers' | 'comparison'> {
  const names = commonNames(after, before);
  const shown = (name: string) => names.get(name) ?? name;
  const { worse, better } = rankChanges(comparison.changes);
  const vanished = new Set(worse.filter(({ change }) => change === 'vanished').flatMap(namesOn));
  const own = new Set(after.nodes?.map(({ name }) => name));
  return {
    title: `${after.name} compared with ${before.name}`,
    links: withCommonNames(after, before),
    peers: after.peers.map(shown),
    nodes: after.nodes
      ?.filter(({ name }) => shown(name) === name || !own.has(shown(name)))
      .map((node) => ({ ...node, name: shown(node.name) })),
    comparison: {
      before: { name: before.name, window: before.period },
      after: { name: after.name },
      rate: rateOf(before, after, comparison),
      changes: [...worse, ...better],
      earlier: {
        nodes: before.nodes?.filter(({ name }) => vanished.has(name)),
        peers: before.peers.filter((name) => vanished.has(name)),
      },
      renamed: [...names],
      why: blamed && withWays(blamed.answer, blamed.after, names),
    },
  };
}

function withWays(answer: WhyAnswer, after: Observed, names: ReadonlyMap<string, string>) {
  const worded = wordWhy(answer);
  const data = worded.data.map((suspect) => {
    const [to = suspect.node] = [...names].find(([, shown]) => shown === suspect.node) ?? [];
    return { ...suspect, ways: linksOnWays(after, { from: suspect.entryPoints, to }) };
  });
  return { ...worded, data };
}

function rateOf(before: Side, after: Side, { trafficRatio }: Comparison): PageComparison['rate'] {
  const [beforeUs, afterUs] = [before.coveredUs, after.coveredUs];
  if (trafficRatio !== undefined || !beforeUs || !afterUs) {
    return { name: 'Calls in equal traffic', before: trafficRatio ?? 1, after: 1 };
  }
  const [name, unitUs] =
    Math.max(beforeUs, afterUs) >= DAY_US ? ['Calls a day', DAY_US] : ['Calls an hour', HOUR_US];
  return { name, before: unitUs / beforeUs, after: unitUs / afterUs };
}

function namesOn({ parent, child }: Ends): string[] {
  return [parent, child];
}

/** What the job that runs beside a server is doing, which says why its history is empty. */
export interface Schedule {
  /** Absent while a run is under way. */
  readonly nextRun?: string | undefined;
  /** What the last run said, if there has been one. */
  readonly lastRun?: { readonly hasFailed: boolean; readonly message: string } | undefined;
}
