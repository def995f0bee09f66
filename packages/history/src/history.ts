import {
  addDays,
  type Graph,
  InputError,
  splitByDay,
  type TimeWindow,
  totalCalls,
  type UtcDay,
  windowOfDays,
} from '@jsd/core';
import {
  type CoarseLink,
  Counters,
  type LazyCountersData,
  periodText,
  type RequestTotals,
  requestTotalsOf,
} from '@jsd/core/internal';
import { counted } from '@jsd/kit';
import { isWholeDay } from './cover.ts';
import type { DaySettings } from './day-settings.ts';
import { NoDaysError, UnreadableDayError } from './errors.ts';
import { Folder, fileNameOf } from './folder.ts';
import {
  checkDay,
  type DaySummary,
  decodeDay,
  decodeHead,
  decodeSummary,
  encodeDay,
  UP_TO,
} from './format/day-file.ts';
import type { UpTo } from './gzip-parts.ts';
import { coarseLinksOf, type HistoryHour, hoursOf, inWholeHours } from './hours.ts';
import { spanOf } from './name-days.ts';
import { type Problem, type Range, type RangeOptions, RangeSum } from './range.ts';
import { unknownCallersIn } from './unknown-callers.ts';

const DAYS_BY_DEFAULT = 7;

export interface HistoryDay {
  readonly day: UtcDay;
  readonly spans: number;
  readonly settings: DaySettings;
  /** From `Tally.dayData` or `lazyDayData`, counted with `hourly`, `latency`, `detail`, `paths` and `keepsHours`. */
  readonly counters: LazyCountersData;
  /** @internal The graph of these counters, which saves making it again. */
  readonly graph?: Graph | undefined;
  /** The part of the day that had passed, and was read. Unset, the whole day. */
  readonly covers?: TimeWindow | undefined;
  /** Why the run may have missed spans. */
  readonly doubts?: readonly string[] | undefined;
}

interface WriteOptions {
  /** Overwrite even a file that cannot be read. */
  readonly replace?: boolean;
  /** @internal The day's `stampOf` when the caller looked. If it has changed since, the write fails. */
  readonly over?: { readonly stamp: string | undefined } | undefined;
}

/** A folder with one file for each day. It holds no state, so other processes may share the folder. */
export class History {
  readonly #folder: Folder;

  constructor(dir: string) {
    this.#folder = new Folder(dir);
  }

  /** The days that have a file, usable or not, oldest first. */
  days(): Promise<UtcDay[]> {
    return this.#folder.days();
  }

  /** The days to show when none is named: the calendar's seven up to the newest, with a file or not. */
  async newestDays(): Promise<UtcDay[]> {
    const held = await this.days();
    const [oldest, newest] = [held[0], held.at(-1)];
    if (oldest === undefined || newest === undefined) return [];
    const week = windowOfDays(addDays(newest, 1 - DAYS_BY_DEFAULT), newest);
    return daysOf(week).filter((day) => day >= oldest);
  }

  /** Text that changes whenever the day's file does; undefined if it has none. */
  stampOf(day: UtcDay): Promise<string | undefined> {
    return this.#folder.stampOf(day);
  }

  /** Undefined if the day has no file. Throws an `UnreadableDayError`. */
  async stored(day: UtcDay): Promise<DaySummary | undefined> {
    return (
      (await this.#read(day, decodeHead, UP_TO.counters)) ??
      this.#read(day, decodeSummary, UP_TO.requests)
    );
  }

  /** @internal The links with their latency, from the counters: `stored` has none for version 1. */
  coarseLinks(day: UtcDay): Promise<CoarseLink[] | undefined> {
    return this.#read(day, (bytes) => coarseLinksOf(decodeDay(bytes, day)), UP_TO.requests);
  }

  /**
   * @internal Undefined if the day has no file, or no hours. Throws an `UnreadableDayError`. `keep`
   * can make each hour smaller before the next is read.
   */
  hours<T = HistoryHour>(
    day: UtcDay,
    keep = (hour: HistoryHour) => hour as T,
  ): Promise<T[] | undefined> {
    return this.#read(day, (bytes) => {
      const file = decodeDay(bytes, day);
      return file.hasHours ? hoursOf(file, keep) : undefined;
    });
  }

  /** @internal Undefined if the day has no file, or no requests were counted. Throws an `UnreadableDayError`. */
  requests(
    day: UtcDay,
  ): Promise<(Pick<DaySummary, 'covers' | 'doubts'> & { totals: RequestTotals }) | undefined> {
    const decode = (bytes: Buffer) => {
      const { covers, doubts, measured, requests } = decodeDay(bytes, day);
      if (!measured.includes('requests')) return undefined;
      return { covers, doubts, totals: requestTotalsOf([requests()]) };
    };
    return this.#read(day, decode, UP_TO.hours);
  }

  /** @internal Reads all of a day's file, if it has one. Throws an `UnreadableDayError`. */
  check(day: UtcDay, pause?: () => Promise<void>): Promise<void> {
    return this.#read(day, (bytes) => checkDay(bytes, day, pause));
  }

  /** @internal Throws what would keep `write` from keeping these days. Leaves the folder as it was. */
  async checkWrite(days: readonly UtcDay[]): Promise<void> {
    await this.#folder.checkWrite();
    for (const day of days) await this.#refuseUnreadable(day);
  }

  /** Gives the file's path. */
  async write(day: HistoryDay, { replace = false, over }: WriteOptions = {}): Promise<string> {
    if (!replace) await this.#refuseUnreadable(day.day);
    const { graph = graphOf(day), covers = windowOfDays(day.day), doubts = [] } = day;
    const callsByHour = Array.from({ length: 24 }, (_, hour) =>
      totalCalls(graph.linksInHour(hour)),
    );
    const unknownCallers = unknownCallersIn(day.counters.paths?.steps ?? []);
    const summary = {
      ...day,
      covers,
      doubts,
      unknownCallers,
      callsByHour,
      links: graph.coarseLinks(),
    };
    return this.#folder.write(day.day, encodeDay(summary, day.counters), over);
  }

  /**
   * Adds up the days of a window, or some days, holding one at a time. Throws a `NoDaysError` or a
   * `MixedRulesError`.
   */
  async range(days: TimeWindow | readonly UtcDay[], options: RangeOptions = {}): Promise<Range> {
    const { window, warnings } =
      'fromUs' in days && options.byHour
        ? inWholeHours(days)
        : { window: windowAround('fromUs' in days ? daysOf(days) : days), warnings: [] };
    const wanted = 'fromUs' in days ? daysOf(window) : days.toSorted();
    const sum = await this.#addUp(wanted, window, options, new Map());
    const range = sum.finish();
    if (range !== undefined) return { ...range, warnings: [...warnings, ...range.warnings] };
    const held = await this.days();
    const lacks = sum.whyNothing();
    const what =
      lacks.length > 0
        ? `no ${options.requests ? 'requests' : 'hours'} in ${periodText(window)}`
        : `no ${sum.problems.length > 0 ? 'usable ' : ''}day${wanted.length > 0 ? ` in ${spanOf(wanted)}` : ''}`;
    throw new NoDaysError(
      [
        `The history has ${what}.`,
        ...lacks,
        ...sum.problems.map(({ message }) => message),
        held.length > 0
          ? `It holds ${counted(held.length, 'day')}: ${spanOf(held)}.`
          : 'A day appears there once `jsd run` has run with the same JSD_HISTORY_DIR.',
      ].join(' '),
    );
  }

  async #refuseUnreadable(day: UtcDay): Promise<void> {
    await this.check(day).catch((cause) => {
      if (!(cause instanceof UnreadableDayError)) throw cause;
      const remedy = 'Move it out of JSD_HISTORY_DIR, or pass --replace to overwrite it.';
      throw new UnreadableDayError(`${cause.message} It is left as it is. ${remedy}`, { cause });
    });
  }

  async #addUp(
    days: readonly UtcDay[],
    window: TimeWindow,
    options: RangeOptions,
    unusable: Map<UtcDay, Problem>,
  ): Promise<RangeSum> {
    const sum = new RangeSum(window, options);
    for (const day of days.toReversed()) {
      if (unusable.has(day)) continue;
      options.signal?.throwIfAborted();
      let isBegun = false;
      try {
        await this.#read(
          day,
          (bytes) => {
            const file = decodeDay(bytes, day);
            isBegun = true;
            sum.add(day, file);
          },
          isWholeDay(sum.partOf(day)) ? UP_TO[options.requests ? 'hours' : 'requests'] : undefined,
        );
        if (!isBegun) sum.add(day, undefined);
      } catch (error) {
        if (!(error instanceof UnreadableDayError)) throw error;
        const problem = { file: fileNameOf(day), message: error.message };
        unusable.set(day, problem);
        options.onProblem?.(problem, day);
        // The links before the damage are in the sum, and cannot be taken out again.
        if (isBegun) return this.#addUp(days, window, options, unusable);
      }
    }
    sum.problems.push(...days.flatMap((day) => unusable.get(day) ?? []));
    return sum;
  }

  async #read<T>(
    day: UtcDay,
    decode: (bytes: Buffer, day: UtcDay) => T | Promise<T>,
    upTo?: UpTo,
  ): Promise<T | undefined> {
    try {
      const bytes = await this.#folder.read(day, upTo);
      return bytes && (await decode(bytes, day));
    } catch (cause) {
      if (!(cause instanceof InputError)) throw cause;
      const message = `The history's ${fileNameOf(day)} cannot be used: ${cause.message}.`;
      throw new UnreadableDayError(message, { cause });
    }
  }
}

function daysOf(window: TimeWindow): UtcDay[] {
  return splitByDay(window).map(({ day }) => day);
}

function windowAround(days: readonly UtcDay[]): TimeWindow {
  const [first, ...later] = days.toSorted();
  return first === undefined ? { fromUs: 0, toUs: 0 } : windowOfDays(first, later.at(-1));
}

function graphOf({ settings, counters: data }: HistoryDay): Graph {
  const counters = new Counters({ ...settings, hourly: true, latency: true });
  counters.merge(data);
  return counters.graph();
}
