import { contains, HOUR_US, type TimeWindow, type UtcDay } from '@jsd/core';
import { momentText, periodText, someOf } from '@jsd/core/internal';
import type { History } from '@jsd/history';
import type { HistoryHour } from '@jsd/history/internal';
import { LRUCache } from 'lru-cache';
import { CACHED_HOUR_POINTS, MAX_TREND_HOURS } from './limits.ts';
import { type Ends, type Figures, LinkIndex, linksIn, type Rows } from './link-index.ts';
import { daysOf } from './periods.ts';
import type { Problems } from './problems.ts';
import { Refusal } from './refusal.ts';
import { SharedWork } from './shared-work.ts';

// A link's names take about as much memory as this many of its rows.
const POINTS_PER_NAME = 10;

export interface HourPoint extends Omit<Figures, 'unknownCallers'> {
  readonly hour: string;
  /** Only for an unfinished hour. */
  readonly coveredSeconds: number | undefined;
}

interface IndexedDay {
  readonly index: LinkIndex;
  /** Undefined if its file has none. */
  readonly hours: readonly (Omit<HistoryHour, 'links'> & { readonly rows: Rows })[] | undefined;
}

export function refuseTooManyHours({ fromUs, toUs }: TimeWindow): void {
  const hours = (toUs - fromUs) / HOUR_US;
  if (hours <= MAX_TREND_HOURS) return;
  throw new Refusal(
    400,
    `step=hour gives at most ${MAX_TREND_HOURS} hours, and this is ${hours}. Ask for fewer days, or for step=day.`,
  );
}

/** Reads one day's hours at a time, and remembers the days that were last asked for. */
export class HourTrends {
  readonly #history: History;
  readonly #problems: Problems;
  readonly #work = new SharedWork<IndexedDay>(1);
  readonly #done = new LRUCache<string, IndexedDay>({
    maxSize: CACHED_HOUR_POINTS,
    sizeCalculation: sizeOf,
  });

  constructor(history: History, problems: Problems) {
    this.#history = history;
    this.#problems = problems;
  }

  get isBusy(): boolean {
    return this.#work.size > 0;
  }

  /** For each hour that is kept, oldest first, the sum of the links with these ends, or else of all requests. */
  async of(
    ends: Ends | undefined,
    window: TimeWindow,
    signal: AbortSignal,
  ): Promise<{ points: HourPoint[]; warnings: string[] }> {
    const points: HourPoint[] = [];
    const warnings: string[] = [];
    const withoutHours: UtcDay[] = [];
    const withoutRequests = new Set<UtcDay>();
    const spansByHour = new Map<number, number>();
    for (const day of daysOf(window)) {
      const indexed = await this.#day(day, signal, warnings);
      if (indexed === undefined) continue;
      if (indexed.hours === undefined) withoutHours.push(day);
      const sumOf = ends && indexed.index.summing(ends);
      for (const { fromUs, coveredUs, spans, rows, requests } of indexed.hours ?? []) {
        if (!contains(window, fromUs)) continue;
        const figures = sumOf?.(rows) ?? requests;
        if (figures === undefined) {
          withoutRequests.add(day);
          continue;
        }
        const { callCount, errorCount, latencyMs } = figures;
        const coveredSeconds = coveredUs < HOUR_US ? Math.ceil(coveredUs / 1e6) : undefined;
        points.push({ hour: momentText(fromUs), callCount, errorCount, latencyMs, coveredSeconds });
        spansByHour.set(fromUs, spans);
      }
    }

    const nowUs = Date.now() * 1000;
    const lacking = runsIn(window, (atUs) => atUs < nowUs && !spansByHour.has(atUs));
    const silent = runsIn(window, (atUs) => spansByHour.get(atUs) === 0);
    if (lacking) warnings.push(`The history has no hours for ${lacking}, so they have no points.`);
    if (withoutHours.length > 0) {
      warnings.push(
        `No hours are kept for ${withoutHours.join(', ')}. A day that an earlier jsd kept gains its hours if it is run again while it has its spans.`,
      );
    }
    if (withoutRequests.size > 0) {
      warnings.push(`The hours of ${[...withoutRequests].join(', ')} were kept without requests.`);
    }
    if (silent) {
      warnings.push(`The run found no spans at all in ${silent}: nothing ran, or they were lost.`);
    }
    return { points, warnings };
  }

  /** Undefined if it has no usable file. */
  async #day(
    day: UtcDay,
    signal: AbortSignal,
    warnings: string[],
  ): Promise<IndexedDay | undefined> {
    const stamp = await this.#history.stampOf(day);
    if (stamp === undefined) return undefined;
    const key = `${day} ${stamp}`;
    const read = () => this.#work.join(key, signal, () => this.#read(day, key));
    return this.#done.get(key) ?? this.#problems.unlessUnusable({ day, stamp }, warnings, read);
  }

  async #read(day: UtcDay, key: string): Promise<IndexedDay> {
    const index = new LinkIndex();
    const hours = await this.#history.hours(day, ({ links, ...hour }) => ({
      ...hour,
      rows: index.rowsOf({ links, latencies: links.map(({ latency }) => latency) }),
    }));
    const indexed = { index, hours };
    this.#done.set(key, indexed);
    return indexed;
  }
}

/** Names the runs of hours that pass `test`. Empty if none does. */
function runsIn(window: TimeWindow, test: (fromUs: number) => boolean): string {
  const runs: { fromUs: number; toUs: number }[] = [];
  for (let atUs = window.fromUs; atUs < window.toUs; atUs += HOUR_US) {
    if (!test(atUs)) continue;
    const last = runs.at(-1);
    if (last?.toUs === atUs) last.toUs += HOUR_US;
    else runs.push({ fromUs: atUs, toUs: atUs + HOUR_US });
  }
  return someOf(runs.map(periodText), 10);
}

/** The largest day still fits, alone, and the smallest takes some room for its key. */
function sizeOf({ index, hours = [] }: IndexedDay): number {
  const points = hours.reduce((sum, { rows }) => sum + linksIn(rows) + 50, 100);
  return Math.min(CACHED_HOUR_POINTS, points + POINTS_PER_NAME * index.size);
}
