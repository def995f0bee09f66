import type { Service } from './model.ts';

export interface State {
  readonly view: 'graph' | 'table';
  readonly query: string;
  readonly chosen: Service | undefined;
  readonly showsSelfLinks: boolean;
  /** Whether a chosen service is drawn with its neighbours only. */
  readonly isolates: boolean;
  readonly isDark: boolean;
}

export type Choose = (service: Service | undefined) => void;

/** Holds the state, and redraws only the parts of the page that a change concerns. */
export class Store {
  #state: State;
  readonly #watchers: { keys: readonly (keyof State)[]; draw: (state: State) => void }[] = [];

  constructor(state: State) {
    this.#state = state;
  }

  get state(): State {
    return this.#state;
  }

  /** Draws now, and whenever one of `keys` changes. */
  watch(keys: readonly (keyof State)[], draw: (state: State) => void): void {
    this.#watchers.push({ keys, draw });
    draw(this.#state);
  }

  update(change: Partial<State>): void {
    const before = this.#state;
    this.#state = { ...before, ...change };
    for (const { keys, draw } of this.#watchers) {
      if (keys.some((key) => before[key] !== this.#state[key])) draw(this.#state);
    }
  }

  readonly choose: Choose = (chosen) => this.update({ chosen, query: '' });
}
