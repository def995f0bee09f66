import { choiceOf } from '../choice.ts';
import { button, element } from '../dom.ts';
import { type Service, sum } from '../model.ts';
import { type Context, countCells, listSection, serviceName } from './parts.ts';

export function serviceList(services: readonly Service[], context: Context): HTMLElement {
  const { graph, shown, choose } = context;
  if (services.length === 0) return element('p', 'empty', 'No service has such a name.');
  return listSection(graph.isArchitecture ? 'node' : 'service', 'Calls in', services, (service) => [
    button(
      'row',
      () => choose(choiceOf(service)),
      serviceName(service),
      ...countCells(sum(shown(service.incoming))),
    ),
  ]);
}
