import { linksOnPaths, type PathNode } from '@jsd/core';
import { buildGraph, type Graph } from './model.ts';

/**
 * The paths that lead to a service, cut off after it. A step before it counts only the calls to the
 * service that came that way.
 */
export function pathsTo(paths: readonly PathNode[], service: string): PathNode[] {
  return paths.flatMap((step) => {
    const children = pathsTo(step.children, service);
    if (step.service === service) return [{ ...step, children }];
    if (children.length === 0) return [];
    const calls = children.reduce((sum, child) => sum + child.calls, 0);
    const errors = children.reduce((sum, child) => sum + child.errors, 0);
    return [{ ...step, calls, errors, children }];
  });
}

/** The graph of these paths alone. It has `service` even if that is on no link. */
export function graphOfPaths(paths: readonly PathNode[], service: string): Graph {
  const nodes = [{ name: service, kind: 'service', entryCalls: 0, orphanCalls: 0 }] as const;
  const graph = buildGraph({ title: '', links: linksOnPaths(paths), peers: [], nodes, paths });
  return { ...graph, isArchitecture: false };
}

/** A span whose parent is missing is no beginning. */
export function entryPointsAt(paths: readonly PathNode[], service: string): PathNode[] {
  return paths.filter((root) => root.service === service && root.orphans < root.calls);
}
