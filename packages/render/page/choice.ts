import type { PathNode } from '@jsd/core';
import type { Edge, Graph, Service } from './model.ts';
import { graphOfPaths, pathsTo } from './paths.ts';

/** What is asked for, by the names that the address holds. */
export type Choice =
  | { readonly service: string }
  | { readonly parent: string; readonly child: string }
  | { readonly dependentsOf: string }
  | { readonly entry: string; readonly operation: string };

/** A choice, with what the graph has of it. A `part` is drawn in place of the whole graph. */
export type Chosen = { readonly choice: Choice } & (
  | { readonly kind: 'service'; readonly service: Service }
  | { readonly kind: 'link'; readonly edge: Edge }
  | { readonly kind: 'dependents'; readonly service: Service; readonly part: Graph }
  | { readonly kind: 'entry'; readonly entry: PathNode; readonly part: Graph }
  | { readonly kind: 'absent' }
);

export function choiceOf(subject: Service | Edge): Choice {
  if ('key' in subject) return { service: subject.key };
  return { parent: subject.parent.key, child: subject.child.key };
}

export function lookUp(graph: Graph, choice: Choice): Chosen {
  const { byKey, paths } = graph;
  if ('service' in choice) {
    const service = byKey.get(choice.service);
    if (service) return { choice, kind: 'service', service };
  } else if ('parent' in choice) {
    const edge = byKey.get(choice.parent)?.outgoing.find(({ child }) => child.key === choice.child);
    if (edge) return { choice, kind: 'link', edge };
  } else if ('dependentsOf' in choice) {
    const service = byKey.get(choice.dependentsOf);
    if (service && paths) {
      const part = graphOfPaths(pathsTo(paths, service.key), service.key);
      return { choice, kind: 'dependents', service, part };
    }
  } else {
    const entry = paths?.find(
      ({ service, operation }) => service === choice.entry && operation === choice.operation,
    );
    if (entry) return { choice, kind: 'entry', entry, part: graphOfPaths([entry], entry.service) };
  }
  return { choice, kind: 'absent' };
}

export function partOf(chosen: Chosen | undefined): Graph | undefined {
  return chosen && 'part' in chosen ? chosen.part : undefined;
}
