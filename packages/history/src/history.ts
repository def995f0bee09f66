import {
  Counters,
  type CountersData,
  InputError,
  splitByDay,
  type TimeWindow,
  type UtcDay,
} from '@jsd/core';
import { counted } from '@jsd/kit';
import type { DaySettings } from './day-settings.ts';
import { NoDaysError, UnreadableDayError } from './errors.ts';
import { Folder, fileNameOf } from './folder.ts';
import { type DaySummary, decodeDay, decodeSummary, encodeDay } from './format/day-file.ts';
import { type Range, type RangeOptions, RangeSum, spanOf } from './range.ts';

export interface HistoryDay {
  readonly day: UtcDay;
  readonly spans: number;
  readonly settings: DaySettings;
  /** From `Tally.dayData`, counted with `hourly`, `latency`, `detail` and `paths`. */
  readonly counters: CountersData;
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

  /** Text that changes whenever the day's file does; undefined if it has none. */
  stampOf(day: UtcDay): Promise<string | undefined> {
    return this.#folder.stampOf(day);
  }

  /** Undefined if the day has no file. Throws an `UnreadableDayError`. */
  stored(day: UtcDay): Promise<DaySummary | undefined> {
    return this.#read(day, decodeSummary);
  }

  /** Gives the file's path. Only `replace` overwrites a file that cannot be read. */
  async write(day: HistoryDay, { replace = false }: { replace?: boolean } = {}): Promise<string> {
    if (!replace) {
      await this.#read(day.day, decodeDay).catch((cause) => {
        if (!(cause instanceof UnreadableDayError)) throw cause;
        const remedy = 'Move it out of JSD_HISTORY_DIR, or pass --replace to overwrite it.';
        throw new UnreadableDayError(`${cause.message} It is left as it is. ${remedy}`, { cause });
      });
    }
    const counters = new Counters({ ...day.settings, hourly: true });
    counters.merge(day.counters);
    const graph = counters.graph();
    const callsByHour = Array.from({ length: 24 }, (_, hour) =>
      graph.linksInHour(hour).reduce((sum, { callCount }) => sum + callCount, 0),
    );
    const summary = { ...day, callsByHour, links: graph.links() };
    return this.#folder.write(day.day, encodeDay(summary, day.counters));
  }

  /**
   * Adds up the days of a window, or some days, holding one at a time. Throws a `NoDaysError` or a
   * `MixedRulesError`.
   */
  async range(days: TimeWindow | readonly UtcDay[], options: RangeOptions = {}): Promise<Range> {
    const wanted = 'fromUs' in days ? splitByDay(days).map(({ day }) => day) : days.toSorted();
    const sum = new RangeSum(options);
    for (const day of wanted.toReversed()) {
      options.signal?.throwIfAborted();
      try {
        sum.add(day, await this.#read(day, decodeDay));
      } catch (error) {
        if (!(error instanceof UnreadableDayError)) throw error;
        const problem = { file: fileNameOf(day), message: error.message };
        sum.problems.unshift(problem);
        options.onProblem?.(problem);
      }
    }
    const range = sum.finish();
    if (range !== undefined) return range;
    const held = await this.days();
    throw new NoDaysError(
      [
        `The history has no ${sum.problems.length > 0 ? 'usable ' : ''}day${wanted.length > 0 ? ` in ${spanOf(wanted)}` : ''}.`,
        ...sum.problems.map(({ message }) => message),
        held.length > 0
          ? `It holds ${counted(held.length, 'day')}: ${spanOf(held)}.`
          : 'A day appears there once `jsd run` has run with the same JSD_HISTORY_DIR.',
      ].join(' '),
    );
  }

  async #read<T>(day: UtcDay, decode: (bytes: Buffer, day: UtcDay) => T): Promise<T | undefined> {
    try {
      const bytes = await this.#folder.read(day);
      return bytes && decode(bytes, day);
    } catch (cause) {
      if (!(cause instanceof InputError)) throw cause;
      const message = `The history's ${fileNameOf(day)} cannot be used: ${cause.message}.`;
      throw new UnreadableDayError(message, { cause });
    }
  }
}
