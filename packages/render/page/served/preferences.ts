import type { State, Store } from '../state.ts';

// Another range loads the page anew, which should not undo these. A browser may forbid the storage.
const KEPT = ['view', 'showsSelfLinks', 'isDark'] as const;
const ITEM = 'jsd.preferences';

export function keptPreferences(): Partial<State> {
  try {
    return JSON.parse(sessionStorage.getItem(ITEM) ?? '{}');
  } catch {
    return {};
  }
}

export function keepPreferences(store: Store): void {
  store.watch(KEPT, (state) => {
    try {
      sessionStorage.setItem(ITEM, JSON.stringify(state, [...KEPT]));
    } catch {
      // They then last until the next range.
    }
  });
}
