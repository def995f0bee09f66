import type { UtcDay } from '@jsd/core';
import type { History } from '@jsd/history';
import { spanOf } from '@jsd/history/internal';
import { counted } from '@jsd/kit';
import type { Problems } from './problems.ts';
import { SharedWork } from './shared-work.ts';
import { coveredSecondsOf, type TrendPoint } from './trends.ts';

interface KnownDay {
  readonly stamp: string | undefined;
  /** Undefined if its run did not count requests. */
  readonly point: TrendPoint | undefined;
}

/** The requests at all entry points, by day. They lie deep in a file, so only needed days are read. */
export class RequestTrends {
  readonly #history: History;
  readonly #problems: Problems;
  readonly #work = new SharedWork<KnownDay>(1);
  readonly #known = new Map<UtcDay, KnownDay>();

  constructor(history: History, problems: Problems) {
    this.#history = history;
    this.#problems = problems;
  }

  get isBusy(): boolean {
    return this.#work.size > 0;
  }

  /** Oldest first: the `wanted` days, or all, and the history's first and last with a request. */
  async of(
    wanted: readonly UtcDay[] | undefined,
    signal: AbortSignal,
  ): Promise<{ points: TrendPoint[]; warnings: string[] }> {
    const held = await this.#history.days();
    const days = wanted ?? held;
    const found = new Map<UtcDay, KnownDay | undefined>();
    const warnings: string[] = [];
    const look = async (day: UtcDay) => {
      if (!found.has(day)) found.set(day, await this.#day(day, signal, warnings));
      return found.get(day)?.point;
    };
    for (const day of days) if (held.includes(day)) await look(day);
    for (const fromOneEnd of [held, held.toReversed()]) {
      for (const day of fromOneEnd) if ((await look(day))?.callCount) break;
    }

    const warnOf = (test: (day: UtcDay) => unknown, sentence: (named: string) => string) => {
      const those = days.filter(test);
      if (those.length > 0) {
        warnings.push(sentence(`${counted(those.length, 'day')} (${spanOf(those)})`));
      }
    };
    warnOf(
      (day) => !held.includes(day),
      (named) => `The history has nothing for ${named}.`,
    );
    warnOf(
      (day) => found.get(day) && !found.get(day)?.point,
      (named) =>
        `An earlier jsd or one with too small a heap kept ${named}, and did not count requests.`,
    );
    warnOf(
      (day) => found.get(day)?.point?.isDoubted,
      (named) => `Spans of ${named} may be missing. The graph of those days says why.`,
    );
    return { points: held.flatMap((day) => found.get(day)?.point ?? []), warnings };
  }

  /** Undefined if it has no usable file. */
  async #day(day: UtcDay, signal: AbortSignal, warnings: string[]): Promise<KnownDay | undefined> {
    const [stamp, known] = [await this.#history.stampOf(day), this.#known.get(day)];
    if (stamp === undefined) return undefined;
    if (known?.stamp === stamp) return known;
    return this.#problems.unlessUnusable({ day, stamp }, warnings, () =>
      this.#work.join(`${day} ${stamp}`, signal, () => this.#read(day, stamp)),
    );
  }

  async #read(day: UtcDay, stamp: string): Promise<KnownDay> {
    const stored = await this.#history.requests(day);
    const point = stored && {
      day,
      ...stored.totals,
      coveredSeconds: coveredSecondsOf(stored.covers),
      isDoubted: stored.doubts.length > 0,
    };
    this.#known.set(day, { stamp, point });
    return { stamp, point };
  }
}
