import { formatCount } from '../../src/figures.ts';
import { button, element } from '../dom.ts';
import { KINDS } from '../kinds.ts';
import { type Edge, type Graph, type Service, sum } from '../model.ts';
import type { Choose } from '../state.ts';
import { whyDown } from './outages.ts';
import {
  counted,
  describeInferred,
  describeLatency,
  downBadge,
  errorRate,
  figure,
  fillInPages,
  serviceName,
} from './parts.ts';
import { listHeading, type Shown } from './service-list.ts';

const INFERRED =
  'Only the caller recorded these. They are placed here by the name or address that it called.';
const ENTRY = 'Requests that started a trace here.';
const ORPHAN = "Requests whose caller's span is missing, so they are on no link.";

/** A service's callers and callees, with their figures. */
export function details(
  service: Service,
  { isArchitecture }: Graph,
  shown: Shown,
  choose: Choose,
): HTMLElement[] {
  const [incoming, outgoing] = [shown(service.incoming), shown(service.outgoing)];
  const heading = element('h2', '', element('bdi', '', service.name));
  heading.tabIndex = -1;
  const totals = [
    figure('Calls in', formatCount(sum(incoming).callCount)),
    figure('Errors in', errorRate(sum(incoming))),
    figure('Calls out', formatCount(sum(outgoing).callCount)),
  ];
  return [
    button('back', () => choose(undefined), '← All services'),
    heading,
    element('p', 'muted', KINDS[service.kind].meaning),
    ...(service.isDown ? [element('p', 'outage', downBadge(), ' ', whyDown(service))] : []),
    element('dl', 'figures', ...totals),
    ...(isArchitecture ? explainedFigures(service, sum(incoming).inferredCount) : []),
    neighbours('caller', incoming, 'parent', choose),
    neighbours('callee', outgoing, 'child', choose),
  ];
}

/** The figures that need a word of explanation, which stands beside each. */
function explainedFigures(service: Service, inferredCount: number): HTMLElement[] {
  const row = (term: string, count: number, meaning: string) =>
    element(
      'div',
      '',
      element('dt', '', term),
      element('dd', 'count', formatCount(count)),
      element('dd', 'muted', meaning),
    );
  const rows = [
    ...(inferredCount > 0 ? [row('Inferred calls in', inferredCount, INFERRED)] : []),
    ...(service.kind === 'service'
      ? [
          row('Entry calls', service.entryCalls, ENTRY),
          row('Orphan calls', service.orphanCalls, ORPHAN),
        ]
      : []),
  ];
  return rows.length === 0 ? [] : [element('dl', 'explained', ...rows)];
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
      ...[describeLatency(edge), describeInferred(edge)]
        .filter(Boolean)
        .map((line) => element('small', '', line)),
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
