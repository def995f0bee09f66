import { formatCount } from '../../src/figures.ts';
import { byId } from '../dom.ts';
import { betweenServices, type Graph, search, sum } from '../model.ts';
import type { State, Store } from '../state.ts';
import { details } from './details.ts';
import { LinkTable } from './link-table.ts';
import { errorRate, figure } from './parts.ts';
import { type Shown, serviceList } from './service-list.ts';

/** Keeps everything that is text in step with the state: the totals, the side panel and the table. */
export function connectPanels(graph: Graph, store: Store): void {
  store.watch(['showsSelfLinks'], (state) => drawTotals(graph, shownIn(state)));
  store.watch(['query', 'chosen', 'showsSelfLinks'], () => drawSidePanel(graph, store));

  const table = new LinkTable(byId('table'), graph, store.choose);
  store.watch(['view', 'query', 'chosen', 'showsSelfLinks'], (state) => {
    byId('table').hidden = state.view !== 'table';
    if (state.view !== 'table') return;
    const sought = new Set(state.chosen ? [state.chosen] : search(graph.services, state.query));
    table.show(
      shownIn(state)(graph.edges).filter(
        ({ parent, child }) => sought.has(parent) || sought.has(child),
      ),
    );
  });
}

function shownIn({ showsSelfLinks }: State): Shown {
  return showsSelfLinks ? (edges) => edges : betweenServices;
}

function drawTotals(graph: Graph, shown: Shown): void {
  const edges = shown(graph.edges);
  const total = sum(edges);
  byId('totals').replaceChildren(
    figure(graph.isArchitecture ? 'Nodes' : 'Services', formatCount(graph.services.length)),
    figure('Links', formatCount(edges.length)),
    figure('Calls', formatCount(total.callCount)),
    figure('Errors', errorRate(total)),
  );
}

function drawSidePanel(graph: Graph, { state, choose }: Store): void {
  const { chosen, query } = state;
  const [list, panel] = [byId('services'), byId('details')];
  const hadFocus = [list, panel].some((part) => part.contains(document.activeElement));
  const showsList = chosen === undefined && graph.services.length > 0;
  const noun = graph.isArchitecture ? 'node' : 'service';
  list.replaceChildren(
    ...(showsList ? serviceList(search(graph.services, query), noun, shownIn(state), choose) : []),
  );
  panel.replaceChildren(...(chosen ? details(chosen, graph, shownIn(state), choose) : []));
  list.hidden = chosen !== undefined;
  panel.hidden = chosen === undefined;
  for (const part of [list, panel]) part.scrollTop = 0;
  // The focused row has just been removed, which would send a keyboard back to the top of the page.
  if (hadFocus) (panel.querySelector('h2') ?? list.querySelector('button'))?.focus();
}
