import type { Operation } from '@jsd/core';
import { formatCount } from '../../src/figures.ts';
import { printable } from '../../src/printable.ts';
import { choiceOf } from '../choice.ts';
import { button, element } from '../dom.ts';
import type { Edge, Service } from '../model.ts';
import { changeTable } from './changes.ts';
import {
  backButton,
  type Context,
  countCells,
  describeInferred,
  describeLatency,
  errorRate,
  figure,
  heading,
  listSection,
  notes,
  traceList,
} from './parts.ts';

const NO_DETAIL = 'Run jsd with --detail to see the operations and example traces of each link.';

/** A link's figures, and what leads to their cause: its example traces and its operations. */
export function linkDetails(edge: Edge, { graph, choose, trendOf }: Context): HTMLElement[] {
  const end = (service: Service) =>
    button('link', () => choose(choiceOf(service)), element('bdi', '', service.name));
  const top = [
    backButton('All services', () => choose(undefined)),
    heading(end(edge.parent), ' → ', end(edge.child)),
  ];
  const past = [
    ...(edge.change ? [changeTable(edge.change)] : []),
    ...(trendOf ? [trendOf({ parent: edge.parent.key, child: edge.child.key })] : []),
  ];
  if (edge.change?.kind === 'vanished') return [...top, ...past];

  const { operations, examples } = edge;
  const traces = { 'Latest failed trace': examples?.failed, 'Slowest trace': examples?.slowest };
  return [
    ...top,
    ...notes('p', describeLatency(edge), describeInferred(edge)),
    element(
      'dl',
      'figures',
      figure('Calls', formatCount(edge.callCount)),
      figure('Failed', formatCount(edge.errorCount)),
      figure('Errors', errorRate(edge)),
    ),
    ...(examples ? [traceList(traces, graph.traceUrl)] : []),
    ...past,
    operations
      ? listSection('operation', 'Calls', operations, operationRow)
      : element('p', 'empty', NO_DETAIL),
  ];
}

function operationRow(operation: Operation): HTMLElement[] {
  const name = element('bdi', 'operation', printable(operation.name));
  const latency = notes('small', describeLatency(operation));
  return [element('div', 'row flush', name, ...countCells(operation), ...latency)];
}
