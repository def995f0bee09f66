import type { Link, UtcDay } from '@jsd/core';
import { type PageData, unpack } from '../../src/page/data.ts';
import type { Schedule } from '../../src/page/view.ts';
import { Answers, type Awaited } from '../answers.ts';
import type { Figures } from '../change.ts';
import type { Reply, Source } from '../source.ts';

// The parts of the server's replies that the page reads.

export interface Point extends Figures {
  readonly unknownCallers?: Figures;
  /** Only an unfinished day or hour has it. */
  readonly coveredSeconds?: number;
}

export interface TrendReply {
  readonly firstSeen: UtcDay;
  readonly lastSeen: UtcDay;
  readonly warnings: readonly string[];
  readonly days: readonly (Point & { readonly day: UtcDay })[];
  readonly hours?: readonly (Point & { readonly hour: string })[];
}

export interface Held {
  readonly days: readonly UtcDay[];
  readonly schedule?: Schedule;
}

interface Replies {
  readonly 'v1/days': { readonly problems: readonly { readonly file: string }[] };
  readonly 'v1/trend': TrendReply;
  readonly 'page/names': {
    readonly found: readonly { readonly name: string; readonly lastSeen: UtcDay }[];
  };
  readonly 'page/last-seen': {
    readonly lastSeen: UtcDay;
    readonly links: readonly Link[];
    readonly warnings: readonly string[];
  };
}

type Query = Readonly<Record<string, string | readonly string[] | undefined>>;

/** The `jsd serve` that sent the page. */
export class Server {
  /** As of the last graph that was asked for. */
  held: Held | undefined;
  readonly #answers: Answers;

  constructor(onReply: () => void) {
    this.#answers = new Answers(onReply);
  }

  readonly source: Source = async ({ days, before, where, groupBy }, signal) => {
    const scope = { days, where, groupBy };
    const [held, reply] = await Promise.allSettled([
      fetchReply<Held>('page/held', {}, signal),
      fetchReply<PageData>('page/view', { ...scope, before }, signal),
    ]);
    if (held.status === 'rejected') throw held.reason;
    this.held = held.value;
    if (reply.status === 'rejected') throw reply.reason;
    // A run may have added to the history meanwhile.
    this.#answers.expire();
    return {
      view: unpack(reply.value),
      ask: (question, about) => fetchReply<Reply>(`page/${question}`, { ...scope, ...about }),
    };
  };

  /** For what does not depend on the graph that is shown. */
  ask<Route extends keyof Replies>(route: Route, query: Query = {}): Awaited<Replies[Route]> {
    return this.#answers.get([route, query], () => fetchReply<Replies[Route]>(route, query));
  }
}

/** Rejects with a message for the reader: the server's own, if it gave one. */
async function fetchReply<Body>(route: string, query: Query, signal?: AbortSignal): Promise<Body> {
  // Beside the page, wherever a proxy has put it. `fetch` refuses a base that holds a password.
  const url = new URL(`api/${route}`, location.origin + location.pathname);
  for (const [name, values] of Object.entries(query)) {
    for (const value of [values ?? []].flat())
      if (value !== '') url.searchParams.append(name, value);
  }
  const response = await fetch(url, { signal }).catch(() => {
    throw new Error('jsd serve cannot be reached.');
  });
  const body = await response.json().catch(() => undefined);
  if (response.ok && body) return body;
  if (typeof body?.error === 'string') throw new Error(body.error);
  throw new Error(`The reply from ${url.pathname} (status ${response.status}) is not jsd's.`);
}
