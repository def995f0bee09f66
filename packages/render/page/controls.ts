import { choiceOf } from './choice.ts';
import type { GraphPanel } from './diagram/graph-panel.ts';
import { byId } from './dom.ts';
import { type Subgraph, search } from './model.ts';
import type { Store } from './state.ts';

const ZOOM_STEP = 1.4;

export function connectButtons(store: Store, panel: GraphPanel): void {
  const onClick = (id: string, act: () => void) => byId(id).addEventListener('click', act);
  const setPressed = (id: string, isPressed: boolean) =>
    byId(id).setAttribute('aria-pressed', String(isPressed));

  for (const view of ['graph', 'table'] as const) {
    onClick(`show-${view}`, () => store.update({ view }));
    store.watch(['view'], (state) => setPressed(`show-${view}`, state.view === view));
  }
  const switches = [
    ['self-links', 'showsSelfLinks'],
    ['isolate', 'isolates'],
    ['dark', 'isDark'],
  ] as const;
  for (const [id, key] of switches) {
    onClick(id, () => store.update({ [key]: !store.state[key] }));
    store.watch([key], (state) => setPressed(id, state[key]));
  }
  onClick('zoom-in', () => panel.diagram.zoomBy(ZOOM_STEP));
  onClick('zoom-out', () => panel.diagram.zoomBy(1 / ZOOM_STEP));
  onClick('fit', () => panel.diagram.fit());
  onClick('show-keys', () => document.querySelector('dialog')?.showModal());
}

export function connectSearch(graph: Subgraph, store: Store): void {
  const field = byId('search') as HTMLInputElement;
  field.addEventListener('input', () => store.update({ query: field.value, chosen: undefined }));
  field.addEventListener('keydown', ({ key, isComposing }) => {
    const [best] = key === 'Enter' && !isComposing ? search(graph.services, field.value) : [];
    if (best === undefined) return;
    store.choose(choiceOf(best));
    byId('details').querySelector('h2')?.focus();
  });
  store.watch(['query'], ({ query }) => {
    if (field.value !== query) field.value = query;
  });
}
