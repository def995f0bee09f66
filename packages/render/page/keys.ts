import type { GraphPanel } from './diagram/graph-panel.ts';
import { byId } from './dom.ts';
import type { Point } from './layout/geometry.ts';
import type { Store } from './state.ts';

const BUTTONS = new Map([
  ['g', 'show-graph'],
  ['t', 'show-table'],
  ['s', 'self-links'],
  ['i', 'isolate'],
  ['d', 'dark'],
  ['+', 'zoom-in'],
  ['=', 'zoom-in'],
  ['-', 'zoom-out'],
  ['0', 'fit'],
  ['?', 'show-keys'],
]);

const PANS = new Map<string, Point>([
  ['ArrowLeft', { x: 80, y: 0 }],
  ['ArrowRight', { x: -80, y: 0 }],
  ['ArrowUp', { x: 0, y: 80 }],
  ['ArrowDown', { x: 0, y: -80 }],
]);

export function connectKeys(store: Store, panel: GraphPanel): void {
  document.addEventListener('keydown', (event) => {
    const isForBrowser = event.ctrlKey || event.metaKey || event.altKey || event.isComposing;
    const isInPicker = event.target instanceof Element && event.target.closest('#picker');
    if (isForBrowser || isInPicker || document.querySelector('dialog[open]')) return;
    const action = actionOf(event, store, panel);
    if (action === undefined) return;
    event.preventDefault();
    action();
  });
}

function actionOf(
  { key, shiftKey, target }: KeyboardEvent,
  store: Store,
  panel: GraphPanel,
): (() => void) | undefined {
  const field = byId('search');
  if (key === 'Escape') {
    return () => {
      store.choose(undefined);
      field.blur();
    };
  }
  const scrollsTable =
    store.state.view === 'table' && !(target instanceof Element && target.closest('aside'));
  if (!shiftKey && !scrollsTable && (key === 'ArrowDown' || key === 'ArrowUp')) {
    return () => moveInSidePanel(key === 'ArrowDown' ? 1 : -1);
  }
  if (target === field) return undefined;
  if (key === '/') return () => field.focus();
  const pan = PANS.get(key);
  if (pan && shiftKey) return () => panel.diagram.panBy(pan);
  const id = BUTTONS.get(key.toLowerCase());
  return id === undefined ? undefined : () => byId(id).click();
}

function moveInSidePanel(step: number): void {
  const stops = [
    ...document.querySelectorAll<HTMLElement>('aside :is(input, h2, button, a):not([hidden])'),
  ];
  const current = stops.indexOf(document.activeElement as HTMLElement);
  stops[Math.max(current, 0) + step]?.focus();
}
