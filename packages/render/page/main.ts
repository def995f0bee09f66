import type { PageData } from '../src/page-data.ts';
import { connectAddress } from './address.ts';
import { connectButtons, connectSearch } from './controls.ts';
import { GraphPanel } from './diagram/graph-panel.ts';
import { byId } from './dom.ts';
import { connectKeys } from './keys.ts';
import { buildGraph } from './model.ts';
import { drawLegend } from './panels/legend.ts';
import { drawOutages } from './panels/outages.ts';
import { connectPanels } from './panels/panels.ts';
import { overviewOf } from './scene.ts';
import { Store } from './state.ts';

const data: PageData = JSON.parse(byId('data').textContent);
const graph = buildGraph(data);
const overview = overviewOf(graph);
const darkSystem = matchMedia('(prefers-color-scheme: dark)');
const store = new Store({
  view: 'graph',
  query: '',
  chosen: undefined,
  showsSelfLinks: false,
  isolates: overview.isMap,
  isDark: darkSystem.matches,
});

Object.assign(byId('title'), { textContent: data.title, title: data.title });
darkSystem.addEventListener('change', ({ matches }) => store.update({ isDark: matches }));
// This comes before the diagrams, which take their colours from the theme.
store.watch(['isDark'], ({ isDark }) => document.documentElement.classList.toggle('dark', isDark));

// These come before the diagrams too, which fit the room that is left.
drawOutages(graph, store.choose);
drawLegend(graph);

connectAddress(graph, store);
connectPanels(graph, store);
connectSearch(graph, store);
const panel = new GraphPanel(graph, overview, store);
connectButtons(store, panel);
connectKeys(store, panel);
