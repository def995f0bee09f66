import { compareText, type Link } from './link.ts';
import { sumLinks } from './sum-links.ts';

export interface PathStep {
  readonly service: string;
  readonly operation: string;
}

/** A step, reached by the steps above it. The paths of a day are a list of such trees: plain JSON. */
export interface PathNode extends PathStep {
  /** The spans that took this step, having come this way. */
  readonly calls: number;
  readonly errors: number;
  /** Those of the calls with some work beneath them that goes no further, so that a path ends. */
  readonly ends: number;
  /** Those of the calls whose parent span is missing. Only a first step has any. */
  readonly orphans: number;
  /** The id of a trace that came this way; if any path ends here, one in which it does. */
  readonly example: string;
  /** Most calls first. */
  readonly children: readonly PathNode[];
}

/** A whole path, from a root span to a leaf, as Jaeger's UI forms it. */
export interface Path {
  readonly steps: readonly PathStep[];
  readonly count: number;
  readonly example: string;
}

/** A first step, with the calls that its requests made to the service that was asked about. */
export type EntryPoint = Pick<PathNode, 'service' | 'operation' | 'calls' | 'errors' | 'example'>;

/**
 * The paths that pass through a service, or one operation of it. A step before it then counts only
 * the calls to it that came that way, and has their example.
 */
export function pathsThrough(
  paths: readonly PathNode[],
  service: string,
  operation?: string,
): PathNode[] {
  const kept = paths.flatMap((node) => {
    if (node.service === service && (operation ?? node.operation) === node.operation) return [node];
    const children = pathsThrough(node.children, service, operation);
    if (children[0] === undefined) return [];
    const calls = children.reduce((sum, child) => sum + child.calls, 0);
    const errors = children.reduce((sum, child) => sum + child.errors, 0);
    const orphans = node.orphans >= node.calls && node.orphans > 0 ? calls : 0;
    return [{ ...node, calls, errors, ends: 0, orphans, example: children[0].example, children }];
  });
  return kept.sort(compareNodes);
}

/** Where the requests that reach a service begin. A span whose parent is missing is no beginning. */
export function entryPointsOf(
  paths: readonly PathNode[],
  service: string,
  operation?: string,
): EntryPoint[] {
  return pathsThrough(paths, service, operation)
    .filter(({ calls, orphans }) => orphans < calls)
    .map((root) => {
      const { calls, errors, example } = root;
      return { service: root.service, operation: root.operation, calls, errors, example };
    });
}

/** The other services that come before `service` on some path, sorted. */
export function dependentsOf(paths: readonly PathNode[], service: string): string[] {
  const found = new Set<string>();
  const leadsThere = (node: PathNode): boolean => {
    const isBefore = node.children.filter(leadsThere).length > 0;
    if (isBefore && node.service !== service) found.add(node.service);
    return isBefore || node.service === service;
  };
  for (const root of paths) leadsThere(root);
  return [...found].sort(compareText);
}

export function listPaths(paths: readonly PathNode[], above: readonly PathStep[] = []): Path[] {
  return paths.flatMap(({ service, operation, ends, example, children }) => {
    const steps = [...above, { service, operation }];
    const below = listPaths(children, steps);
    return ends > 0 ? [{ steps, count: ends, example }, ...below] : below;
  });
}

/** The graph of these paths alone, such as those of one entry point. */
export function linksOnPaths(paths: readonly PathNode[]): Link[] {
  function* calls(node: PathNode): Generator<Link> {
    for (const child of node.children) {
      const { service, calls: callCount, errors: errorCount } = child;
      if (callCount > 0) yield { parent: node.service, child: service, callCount, errorCount };
      yield* calls(child);
    }
  }
  return sumLinks(paths.flatMap((root) => [...calls(root)]));
}

export function compareNodes(a: PathNode, b: PathNode): number {
  return (
    b.calls - a.calls || compareText(a.service, b.service) || compareText(a.operation, b.operation)
  );
}
