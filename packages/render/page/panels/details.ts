import { formatCount } from '../../src/figures.ts';
import { button, element } from '../dom.ts';
import { type Edge, type Service, sum } from '../model.ts';
import type { Choose } from '../state.ts';
import { counted, describeLatency, errorRate, figure, fillInPages, serviceName } from './parts.ts';
import { listHeading, type Shown } from './service-list.ts';

/** A service's callers and callees, with their figures. */
export function details(service: Service, shown: Shown, choose: Choose): HTMLElement[] {
  const [incoming, outgoing] = [shown(service.incoming), shown(service.outgoing)];
  const heading = element('h2', '', element('bdi', '', service.name));
  heading.tabIndex = -1;
  const kind = service.isPeer
    ? "Untraced peer, known only from other services' spans"
    : 'Traced service';
  const totals = [
    figure('Calls in', formatCount(sum(incoming).callCount)),
    figure('Errors in', errorRate(sum(incoming))),
    figure('Calls out', formatCount(sum(outgoing).callCount)),
  ];
  return [
    button('back', () => choose(undefined), '← All services'),
    heading,
    element('p', 'muted', kind),
    element('dl', 'figures', ...totals),
    neighbours('caller', incoming, 'parent', choose),
    neighbours('callee', outgoing, 'child', choose),
  ];
}

function neighbours(
  noun: string,
  edges: readonly Edge[],
  end: 'parent' | 'child',
  choose: Choose,
): HTMLElement {
  const section = element('section', '');
  section.setAttribute('aria-label', `${noun}s`);
  const list = element('ul', 'rows');
  const more = fillInPages(list, edges, (edge) => {
    const cells = [
      serviceName(edge[end]),
      element('span', 'count', formatCount(edge.callCount)),
      errorRate(edge),
      element('small', '', describeLatency(edge)),
    ];
    return element(
      'li',
      '',
      button('row', () => choose(edge[end]), ...cells),
    );
  });
  if (edges.length === 0) section.append(element('p', 'empty', `No ${noun}s`));
  else section.append(listHeading(counted(edges.length, noun), 'Calls'), list, more);
  return section;
}
