import type { TimeWindow, UtcDay } from '@jsd/core';
import { type CoarseLatency, linkKey } from '@jsd/core/internal';
import { type DaySummary, type History, UnreadableDayError } from '@jsd/history';
import {
  type CountedDay,
  isWholeDay,
  revisionOf,
  revisionWarnings,
  rulesOf,
} from '@jsd/history/internal';
import { MAX_POINTS_READ_WHOLE, MAX_TREND_LINKS, MAX_TREND_POINTS } from './limits.ts';
import { type Ends, type Figures, LinkIndex, linksIn, type Rows } from './link-index.ts';
import type { Problems } from './problems.ts';
import { SharedWork } from './shared-work.ts';

export interface TrendPoint extends Figures {
  readonly day: UtcDay;
  /** Only for an unfinished day. */
  readonly coveredSeconds: number | undefined;
  /** Whether its run may have missed spans. */
  readonly isDoubted: boolean;
}

interface IndexedDay extends Pick<TrendPoint, 'coveredSeconds' | 'isDoubted'> {
  readonly stamp: string | undefined;
  readonly rules: string;
  readonly settings: CountedDay['settings'];
  readonly rows: Rows;
}

/** The calls, errors and latency of every link on every day. */
export class Trends {
  readonly #history: History;
  readonly #problems: Problems;
  readonly #work = new SharedWork<void>(1);
  #index = new LinkIndex();
  /** Newest first, once an update has finished. */
  #days = new Map<UtcDay, IndexedDay>();
  #warnings: string[] = [];
  #stamps: string | undefined;

  constructor(history: History, problems: Problems) {
    this.#history = history;
    this.#problems = problems;
  }

  get isBusy(): boolean {
    return this.#work.size > 0;
  }

  /** The nodes of the days that `of` has read. */
  names(): string[] {
    return this.#index.names();
  }

  /** For each day, oldest first, the sum of the links with these ends. An absent end matches any. */
  async of(ends: Ends, signal: AbortSignal): Promise<{ points: TrendPoint[]; warnings: string[] }> {
    await this.#work.join('update', signal, (abandoned) => this.#update(abandoned));

    const sumOf = this.#index.summing(ends);
    const points = Array.from(this.#days, ([day, { rows, coveredSeconds, isDoubted }]) => ({
      day,
      ...sumOf(rows),
      coveredSeconds,
      isDoubted,
    }));
    return { points: points.reverse(), warnings: this.#warnings };
  }

  /** Reads only the days that are new or have changed. */
  async #update(signal: AbortSignal): Promise<void> {
    const held = (await this.#history.days()).reverse();
    const stamps = await Promise.all(held.map((day) => this.#history.stampOf(day)));
    if (stamps.join() === this.#stamps) return;
    // The ids of links that are long gone would leave no room for those of a new day.
    if (this.#index.size >= MAX_TREND_LINKS) this.#forget();
    this.#stamps = undefined;

    const days = new Map<UtcDay, IndexedDay>();
    const warnings: string[] = [];
    let points = 0;
    for (const [index, day] of held.entries()) {
      signal.throwIfAborted();
      const [stamp, known] = [stamps[index], this.#days.get(day)];
      const kept = known?.stamp === stamp ? known : undefined;
      if (points >= MAX_TREND_POINTS || (!kept && this.#index.size >= MAX_TREND_LINKS)) {
        warnings.push(`The history has too many links for a trend to include ${day} and before.`);
        break;
      }
      const read = () => this.#read(day, stamp, points < MAX_POINTS_READ_WHOLE);
      const indexed = kept ?? (await this.#problems.unlessUnusable({ day, stamp }, warnings, read));
      if (indexed === undefined) continue;
      days.set(day, indexed);
      // If this update is abandoned, the next goes on from here.
      this.#days.set(day, indexed);
      points += linksIn(indexed.rows);
    }
    const counted = Array.from(days, ([day, { settings }]) => ({ day, settings }));
    warnings.push(...changeOfRules(days), ...revisionWarnings(counted));
    this.#days = days;
    this.#warnings = warnings;
    this.#stamps = stamps.join();
  }

  #forget(): void {
    this.#index = new LinkIndex();
    this.#days = new Map();
  }

  async #read(
    day: UtcDay,
    stamp: string | undefined,
    mayReadWhole: boolean,
  ): Promise<IndexedDay | undefined> {
    const summary = await this.#history.stored(day);
    if (summary === undefined) return undefined;
    const { settings, covers, doubts } = summary;
    const latencies =
      summary.coarseLatency ?? (mayReadWhole ? await this.#latenciesOf(summary) : undefined);
    return {
      stamp,
      rules: rulesOf(settings),
      settings: { rules: settings.rules, revision: revisionOf(settings) },
      coveredSeconds: coveredSecondsOf(covers),
      isDoubted: doubts.length > 0,
      rows: this.#index.rowsOf({ ...summary, latencies }),
    };
  }

  /** Undefined if the rest of the file is damaged, or this release draws other links from it than the head has. */
  async #latenciesOf({ day, links }: DaySummary): Promise<CoarseLatency[] | undefined> {
    const counted = await this.#history.coarseLinks(day).catch((error: unknown) => {
      if (!(error instanceof UnreadableDayError)) throw error;
    });
    const byEnds = new Map((counted ?? []).map((link) => [linkKey(link), link]));
    const known = links.map((link) => byEnds.get(linkKey(link)));
    const isSame = known.every((link, at) => link?.callCount === links[at]?.callCount);
    return isSame ? known.map((link) => link?.latency ?? []) : undefined;
  }
}

/** Undefined for a whole day. */
export function coveredSecondsOf(covers: TimeWindow): number | undefined {
  return isWholeDay(covers) ? undefined : Math.ceil((covers.toUs - covers.fromUs) / 1e6);
}

/** Names the latest one, since a link may have begun or ended only with it. */
function changeOfRules(newestFirst: ReadonlyMap<UtcDay, IndexedDay>): string[] {
  const [newest] = newestFirst.values();
  const other = [...newestFirst].find(([, { rules }]) => rules !== newest?.rules);
  if (other === undefined) return [];
  return [
    `${other[0]} was made under ${other[1].rules}, and later days under ${newest?.rules}, which may draw the same calls as other links.`,
  ];
}
