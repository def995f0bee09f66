import { isMostlyInferred } from '../../src/link-style.ts';
import type { ShownKind } from '../../src/nodes.ts';
import { CHANGE_NAMES } from '../change.ts';
import { byId, element } from '../dom.ts';
import { KINDS, kindIcon } from '../kinds.ts';
import type { Graph } from '../model.ts';

/** Explains only the kinds of node, and the dashes, that this graph has. */
export function drawLegend({ services, edges, isCompared }: Graph): void {
  const present = new Set(services.map(({ kind }) => kind));
  const kinds = (Object.keys(KINDS) as ShownKind[]).filter((kind) => present.has(kind));
  const line = (look: string, meaning: string) => element('li', '', element('i', look), meaning);
  const changes = Object.entries(CHANGE_NAMES).map(([kind, name]) =>
    element('li', `change ${kind}`, name),
  );
  byId('legend').replaceChildren(
    element('ul', '', ...kinds.map((kind) => element('li', '', kindIcon(kind), KINDS[kind].name))),
    element(
      'ul',
      '',
      line('width', 'Calls'),
      line('line none', 'No errors'),
      line('line low', 'Under 1% failed'),
      line('line medium', 'Under 5%'),
      line('line high', '5% or more'),
      ...(edges.some(isMostlyInferred)
        ? [line('line inferred', 'Inferred: seen only by the caller')]
        : []),
    ),
    ...(isCompared ? [element('ul', '', ...changes)] : []),
  );
}
