import { formatCount } from '../../src/figures.ts';
import { partOf } from '../choice.ts';
import { byId } from '../dom.ts';
import { betweenServices, type Edge, type Graph, isVanished, search, sum } from '../model.ts';
import type { State, Store } from '../state.ts';
import { LinkTable } from './link-table.ts';
import { errorRate, figure, type Shown, type TrendOf } from './parts.ts';
import { drawSidePanel } from './side-panel.ts';

/** Keeps everything that is text in step with the state: the totals, the side panel and the table. */
export function connectPanels(graph: Graph, store: Store, trendOf: TrendOf | undefined): void {
  const { choose } = store;
  store.watch(['showsSelfLinks'], (state) => drawTotals(graph, shownIn(state)));
  store.watch(['query', 'chosen', 'showsSelfLinks'], (state) =>
    drawSidePanel(state, { graph, choose, trendOf, shown: shownIn(state) }),
  );

  const table = new LinkTable(byId('table'), choose);
  store.watch(['view', 'query', 'chosen', 'showsSelfLinks'], (state) => {
    byId('table').hidden = state.view !== 'table';
    if (state.view !== 'table') return;
    const listed = partOf(state.chosen) ?? graph;
    table.show(listed, shownIn(state)(soughtIn(listed, state)));
  });
}

function shownIn({ showsSelfLinks }: State): Shown {
  return showsSelfLinks ? (edges) => edges : betweenServices;
}

function soughtIn({ services, edges }: Graph, { chosen, query }: State): Edge[] {
  const sought = new Set(chosen?.kind === 'service' ? [chosen.service] : search(services, query));
  return edges.filter(({ parent, child }) => sought.has(parent) || sought.has(child));
}

function drawTotals(graph: Graph, shown: Shown): void {
  const services = graph.services.filter(({ hasVanished }) => !hasVanished);
  const edges = shown(graph.edges).filter((edge) => !isVanished(edge));
  const total = sum(edges);
  byId('totals').replaceChildren(
    figure(graph.isArchitecture ? 'Nodes' : 'Services', formatCount(services.length)),
    figure('Links', formatCount(edges.length)),
    figure('Calls', (graph.sample === undefined ? '' : '≈ ') + formatCount(total.callCount)),
    figure('Errors', errorRate(total)),
  );
}
