import { formatCount } from '../../src/figures.ts';
import { button, element } from '../dom.ts';
import { type Edge, type Service, sum } from '../model.ts';
import type { Choose } from '../state.ts';
import { counted, errorRate, fillInPages, serviceName } from './parts.ts';

export type Shown = (edges: readonly Edge[]) => readonly Edge[];

export function serviceList(
  services: readonly Service[],
  noun: string,
  shown: Shown,
  choose: Choose,
): HTMLElement[] {
  if (services.length === 0) return [element('p', 'empty', 'No service has such a name.')];
  const list = element('ul', 'rows');
  const more = fillInPages(list, services, (service) => {
    const received = sum(shown(service.incoming));
    const figures =
      received.callCount === 0
        ? [element('span', 'count muted', '–'), element('span', 'rate')]
        : [element('span', 'count', formatCount(received.callCount)), errorRate(received)];
    return element(
      'li',
      '',
      button('row', () => choose(service), serviceName(service), ...figures),
    );
  });
  return [listHeading(counted(services.length, noun), 'Calls in'), list, more];
}

export function listHeading(subject: string, calls: string): HTMLElement {
  return element(
    'div',
    'row list-heading',
    element('h3', '', subject),
    element('span', 'count', calls),
    element('span', 'rate', 'Errors'),
  );
}
