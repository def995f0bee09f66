import { messageOf } from '@jsd/core';
import type { About, AnswerTo, PageQuestion } from '../src/page/questions.ts';
import type { Ends, PageView } from '../src/page/view.ts';
import { Answers, type Awaited } from './answers.ts';
import { buildGraph, type Graph } from './model.ts';
import { choiceKey, type Place, type Scope, type Subject, scopeKey, type Zoom } from './place.ts';
import { overviewOf, type Scene } from './scene.ts';
import type { Loaded, Reply, Source } from './source.ts';

/** A graph, and the way to its details. */
export interface Shown {
  readonly scope: Scope;
  readonly view: PageView;
  readonly graph: Graph;
  readonly overview: Scene;
  ask<Name extends PageQuestion>(
    name: Name,
    about?: Partial<About>,
  ): Awaited<Reply<AnswerTo<Name>>>;
}

/** Where the keyboard goes next: to a part of the page, or to the row that opened a choice. */
export type Focus = { readonly part: 'panel' | 'view' } | { readonly opener: string };

export interface State {
  readonly place: Place;
  /** The last graph stays while the next one loads. */
  readonly shown?: Shown | undefined;
  readonly isLoading: boolean;
  /** Why there is no graph. */
  readonly failure?: string | undefined;
  readonly focus?: Focus | undefined;
}

/** The switches, where the address leaves them to the graph. */
export function switchesOf({ place, shown }: State) {
  return {
    isolates: place.isolates ?? shown?.overview.isMap ?? false,
    showsSelfLinks: place.showsSelfLinks ?? shown?.view.groupBy !== undefined,
  };
}

/** Holds the state, and loads the graph that its place names. */
export class Store {
  readonly #source: Source;
  readonly #listeners = new Set<() => void>();
  #state: State;
  #loading = new AbortController();
  #loadedFor = '';

  constructor(source: Source, place: Place) {
    this.#source = source;
    this.#state = { place, isLoading: true };
    this.arriveAt(place);
  }

  get state(): State {
    return this.#state;
  }

  listen(listener: () => void): void {
    this.#listeners.add(listener);
  }

  readonly redraw = (): void => {
    for (const listener of this.#listeners) listener();
  };

  /** For a place that the address names. */
  arriveAt(place: Place, focus?: Focus): void {
    this.#state = { ...this.#state, place, focus };
    if (scopeKey(place) !== this.#loadedFor) this.reload();
    else this.redraw();
  }

  /** From the reader's first step on, the address names the period, which would else move on. */
  go(change: Partial<Place>, focus?: Focus): void {
    const { place, shown, isLoading } = this.#state;
    const named = { ...place, days: place.days || (isLoading ? '' : (shown?.view.period ?? '')) };
    if (scopeKey(place) === this.#loadedFor) this.#loadedFor = scopeKey(named);
    // Other nodes lie elsewhere.
    const zooms = 'where' in change || 'groupBy' in change ? {} : place.zooms;
    this.arriveAt({ ...named, zooms, ...change }, focus);
  }

  /** Without a zoom, the drawing is framed for the reader again. */
  keepZoom(drawing: string, zoom: Zoom | undefined): void {
    const { place, focus } = this.#state;
    const others = Object.entries(place.zooms).filter(
      ([name]) => name !== drawing && (name === '' || drawing === ''),
    );
    this.go({ zooms: { ...Object.fromEntries(others), ...(zoom && { [drawing]: zoom }) } }, focus);
  }

  choose(subject: Subject | undefined, focus?: Focus): void {
    this.go({ subject, link: undefined }, focus);
  }

  /** A chosen service stays beneath the link only if it is one of its ends. */
  open(link: Ends, focus?: Focus): void {
    const { subject } = this.#state.place;
    const isElsewhere =
      subject && 'service' in subject && ![link.parent, link.child].includes(subject.service);
    this.go({ link, subject: isElsewhere ? undefined : subject }, focus);
  }

  /** Closes the link, or else the subject, or else the search. */
  close(): void {
    const { link, subject, query } = this.#state.place;
    if (link) this.go({ link: undefined }, { opener: choiceKey(link) });
    else if (subject) this.go({ subject: undefined }, { opener: choiceKey(subject) });
    else if (query) this.go({ query: '' });
  }

  /** A suspect belongs to one comparison. */
  showPeriod(days: string, before: string, focus?: Focus): void {
    const { subject } = this.#state.place;
    this.go(
      { days, before, subject: subject && 'suspect' in subject ? undefined : subject },
      focus,
    );
  }

  reload(): void {
    const { place } = this.#state;
    this.#loading.abort();
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    this.#loadedFor = scopeKey(place);
    const settle = (outcome: Pick<State, 'shown' | 'failure'>) => {
      if (signal.aborted) return;
      this.#state = { ...this.#state, ...outcome, isLoading: false };
      this.redraw();
    };
    const show = (loaded: Loaded) =>
      settle({ shown: this.#shownOf(loaded, place), failure: undefined });
    const fail = (error: unknown) => settle({ shown: undefined, failure: messageOf(error) });
    try {
      const loaded = this.#source(place, signal);
      if (!(loaded instanceof Promise)) {
        show(loaded);
        return;
      }
      loaded.then(show).catch(fail);
      this.#state = { ...this.#state, isLoading: true };
      this.redraw();
    } catch (error) {
      fail(error);
    }
  }

  #shownOf({ view, ask }: Loaded, scope: Scope): Shown {
    const graph = buildGraph(view);
    const answers = new Answers(this.redraw);
    return {
      ...{ scope, view, graph, overview: overviewOf(graph) },
      ask: <Name extends PageQuestion>(name: Name, given: Partial<About> = {}) => {
        const about = { node: '', child: '', operation: '', text: '', ...given };
        return answers.get([name, about], () => ask(name, about)) as Awaited<Reply<AnswerTo<Name>>>;
      },
    };
  }
}
