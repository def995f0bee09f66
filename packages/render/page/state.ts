import { type Choice, type Chosen, lookUp } from './choice.ts';
import type { Graph } from './model.ts';

export interface State {
  readonly view: 'graph' | 'table';
  readonly query: string;
  readonly chosen: Chosen | undefined;
  readonly showsSelfLinks: boolean;
  /** Whether a chosen service is drawn with its neighbours only. */
  readonly isolates: boolean;
  readonly isDark: boolean;
}

export type Choose = (choice: Choice | undefined) => void;

/** Holds the state, and redraws only the parts of the page that a change concerns. */
export class Store {
  readonly #graph: Graph;
  #state: State;
  readonly #watchers: { keys: readonly (keyof State)[]; draw: (state: State) => void }[] = [];

  constructor(graph: Graph, state: State) {
    this.#graph = graph;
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

  readonly choose: Choose = (choice) =>
    this.update({ chosen: choice && lookUp(this.#graph, choice), query: '' });
}
