import type { Ends } from '../src/page/view.ts';

/** What the side panel is about, by the names that the address holds. */
export type Subject =
  | { readonly service: string }
  | { readonly dependentsOf: string }
  | { readonly entry: string; readonly operation: string }
  | { readonly suspect: string; readonly cause: string };

/** Which graph is shown. An empty text leaves the choice to the server. */
export interface Scope {
  readonly days: string;
  readonly before: string;
  readonly where: readonly string[];
  readonly groupBy: string;
}

/** How close the reader has moved to a drawing, and the point of it that is in the middle. */
export interface Zoom {
  readonly scale: number;
  readonly x: number;
  readonly y: number;
}

/** The whole view. The address holds all of it. */
export interface Place extends Scope {
  readonly view: (typeof VIEWS)[number];
  readonly subject: Subject | undefined;
  /** It is opened over the subject, and closing it returns there. */
  readonly link: Ends | undefined;
  readonly query: string;
  /** Unset, only those of groups are, which are calls between their services. */
  readonly showsSelfLinks: boolean | undefined;
  /** Whether a choice is drawn with its neighbours only. Unset, it is on a map. */
  readonly isolates: boolean | undefined;
  /** Unset, the system's theme holds. */
  readonly isDark: boolean | undefined;
  /** Of the timeline. Unset, it suits the period. */
  readonly step: 'hour' | 'day' | undefined;
  /** The column by which the table, and a link's operations, are sorted. A `-` reverses it. */
  readonly sort: string;
  readonly operationSort: string;
  /** For each list that has been made longer, its rows. */
  readonly rows: Readonly<Record<string, number>>;
  /** Of the overview, under an empty name, and of the last close-up that the reader moved. */
  readonly zooms: Readonly<Record<string, Zoom>>;
}

export interface Address {
  readonly search: string;
  readonly hash: string;
}

export const VIEWS = ['graph', 'entries', 'table'] as const;

const SUBJECTS = [['service'], ['dependentsOf'], ['entry', 'operation'], ['suspect', 'cause']];
const ZOOM = /^([\d.]+)_(-?\d{1,9})_(-?\d{1,9})(?:_(.+))?$/s;

export function placeAt({ search, hash }: Address): Place {
  const [period, given] = [new URLSearchParams(search), new URLSearchParams(hash.slice(1))];
  const text = (name: string) => given.get(name) ?? '';
  const oneOf = <Value>(name: string, values: readonly Value[]) =>
    values.find((value) => value === text(name));
  const flag = (name: string) => (given.has(name) ? text(name) !== 'false' : undefined);
  const members = (names: readonly string[] | undefined) =>
    names?.every((name) => given.has(name))
      ? Object.fromEntries(names.map((name) => [name, text(name)]))
      : undefined;
  const rows = given.getAll('rows').flatMap((each) => {
    const [, list, count] = /^(.+):(\d+)$/.exec(each) ?? [];
    return list ? [[list, Number(count)]] : [];
  });
  const zooms = given.getAll('zoom').flatMap((each) => {
    const [, scale, x, y, name = ''] = ZOOM.exec(each) ?? [];
    return Number(scale) > 0 ? [[name, { scale: Number(scale), x: Number(x), y: Number(y) }]] : [];
  });
  return {
    days: period.get('days') ?? '',
    before: period.get('before') ?? '',
    where: given.getAll('where'),
    groupBy: text('groupBy'),
    view: oneOf('view', VIEWS) ?? 'graph',
    subject: SUBJECTS.map(members).find(Boolean) as Subject | undefined,
    link: members(['parent', 'child']) as Ends | undefined,
    query: text('find'),
    showsSelfLinks: flag('selfLinks'),
    isolates: flag('isolate'),
    isDark: flag('dark'),
    step: oneOf('step', ['hour', 'day'] as const),
    sort: text('sort'),
    operationSort: text('operationSort'),
    rows: Object.fromEntries(rows),
    zooms: Object.fromEntries(zooms),
  };
}

export function addressOf(place: Place): Address {
  const { days, before, view, subject, link } = place;
  const pairs = (members: Record<string, string | boolean | undefined>) =>
    Object.entries(members).flatMap(([name, value]) =>
      value === undefined || value === '' ? [] : [[name, String(value)]],
    );
  const hash = [
    ...Object.entries({ ...subject, ...link }),
    ...place.where.map((condition) => ['where', condition]),
    ...pairs({
      groupBy: place.groupBy,
      view: view === 'graph' ? undefined : view,
      find: place.query,
      selfLinks: place.showsSelfLinks,
      isolate: place.isolates,
      dark: place.isDark,
      step: place.step,
      sort: place.sort,
      operationSort: place.operationSort,
    }),
    ...Object.entries(place.rows).map(([list, count]) => ['rows', `${list}:${count}`]),
    ...Object.entries(place.zooms).map(([name, { scale, x, y }]) => [
      'zoom',
      `${scale}_${x}_${y}${name && `_${name}`}`,
    ]),
  ];
  // A window stays as it would be typed.
  const search = `${new URLSearchParams(pairs({ days, before }))}`.replace(
    /%3A|%2F/g,
    decodeURIComponent,
  );
  return {
    search: search && `?${search}`,
    hash: hash.length > 0 ? `#${new URLSearchParams(hash)}` : '',
  };
}

export function scopeKey({ days, before, where, groupBy }: Scope): string {
  return JSON.stringify([days, before, where, groupBy]);
}

/** Names a subject or a link, so that the row which opened it can be found again. */
export function choiceKey(choice: Subject | Ends | undefined): string {
  return `${new URLSearchParams(choice)}`;
}
