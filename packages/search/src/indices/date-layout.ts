import { DAY_US, HOUR_US, type TimeWindow, UsageError } from '@jsd/core';

type Unit = 'year' | 'month' | 'day' | 'dayOfYear' | 'hour' | 'halfDay';

interface Element {
  readonly unit: Unit;
  readonly pattern: string;
  write(date: Date): string;
}

const padded = (number: number, length = 2) => String(number).padStart(length, '0');
const clockHour = (date: Date) => date.getUTCHours() % 12 || 12;
const dayOfYear = (date: Date) =>
  Math.floor(((date.getTime() - Date.UTC(date.getUTCFullYear())) * 1000) / DAY_US) + 1;

/** The elements of Go's reference time whose output can stand in the name of an index. */
const ELEMENTS: Readonly<Record<string, Element>> = {
  '2006': { unit: 'year', pattern: '(?:19|2\\d)\\d\\d', write: (d) => `${d.getUTCFullYear()}` },
  '06': { unit: 'year', pattern: '\\d\\d', write: (d) => padded(d.getUTCFullYear() % 100) },
  '01': { unit: 'month', pattern: '0[1-9]|1[0-2]', write: (d) => padded(d.getUTCMonth() + 1) },
  '1': { unit: 'month', pattern: '1[0-2]|[1-9]', write: (d) => `${d.getUTCMonth() + 1}` },
  '02': { unit: 'day', pattern: '0[1-9]|[12]\\d|3[01]', write: (d) => padded(d.getUTCDate()) },
  '2': { unit: 'day', pattern: '[12]\\d|3[01]|[1-9]', write: (d) => `${d.getUTCDate()}` },
  '002': { unit: 'dayOfYear', pattern: '[0-3]\\d\\d', write: (d) => padded(dayOfYear(d), 3) },
  '15': { unit: 'hour', pattern: '[01]\\d|2[0-3]', write: (d) => padded(d.getUTCHours()) },
  '03': { unit: 'halfDay', pattern: '\\d\\d', write: (d) => padded(clockHour(d)) },
  '3': { unit: 'halfDay', pattern: '\\d\\d?', write: (d) => `${clockHour(d)}` },
  pm: { unit: 'halfDay', pattern: '[ap]m', write: (d) => (d.getUTCHours() < 12 ? 'am' : 'pm') },
};

// As Go cuts a layout. The last group is minutes, seconds, zones, and days padded with spaces.
const CHUNK = /(2006|002|0[1236]|15|[123]|pm)|(0?[45]|__?2(?!006)|-07|\.(?:0+|9+)(?!\d))|./gs;
const FINEST_FIRST: readonly (readonly Unit[])[] = [
  ['hour', 'halfDay'],
  ['day', 'dayOfYear'],
  ['month'],
  ['year'],
];

/** How the date stands in the name of an index, in the terms of Jaeger's `date_layout`. */
export class DateLayout {
  readonly #parts: readonly (Element | string)[];

  private constructor(parts: readonly (Element | string)[]) {
    this.#parts = parts;
  }

  /** A Go layout, such as `2006-01-02`. */
  static parse(layout: string): DateLayout {
    const refuse = (why: string) =>
      new UsageError(
        `"${layout}" ${why}. Copy Jaeger's date_layout, which shows how 2 January 2006 at 15:00 is written: 2006-01-02, 2006.01 or 2006-01-02-15.`,
      );
    const parts = [...layout.matchAll(CHUNK)].map(([text, element, unfit]) => {
      if (unfit !== undefined) throw refuse(`has "${unfit}", which is no year, month, day or hour`);
      return ELEMENTS[element ?? ''] ?? text;
    });
    if (parts.every((part) => typeof part === 'string')) throw refuse('has no date in it');
    if (/[A-Z\\/*?"<>|,#:\s]/.test(layout)) throw refuse('gives names that no index can have');
    return new DateLayout(parts);
  }

  /** Year, month and day, with `separator` between them. */
  static daily(separator: string): DateLayout {
    const parts = ['2006', '01', '02'].flatMap((name) => [separator, ELEMENTS[name] as Element]);
    return new DateLayout(parts.slice(1));
  }

  /** The same with the hour at its end, as Jaeger has it for hourly rollover. */
  hourly(separator: string): DateLayout {
    return new DateLayout([...this.#parts, separator, ELEMENTS['15'] as Element]);
  }

  /** The units in `wild` are written as `*`. */
  format(timeUs: number, wild: readonly Unit[] = []): string {
    const date = new Date(timeUs / 1000);
    const write = (part: Element) => (wild.includes(part.unit) ? '*' : part.write(date));
    return this.#parts.map((part) => (typeof part === 'string' ? part : write(part))).join('');
  }

  /** The date of each index that `window` touches. */
  dates({ fromUs, toUs }: TimeWindow, wild: readonly Unit[] = []): string[] {
    const isHourly = this.#elements().some(
      ({ unit }) => FINEST_FIRST[0]?.includes(unit) && !wild.includes(unit),
    );
    const stepUs = isHourly ? HOUR_US : DAY_US;
    const dates = new Set<string>();
    for (let timeUs = fromUs - (fromUs % stepUs); timeUs < toUs; timeUs += stepUs) {
      dates.add(this.format(timeUs, wild));
    }
    return [...dates];
  }

  /** Patterns for the dates of `window` and whatever follows them, as fine as `fits` allows. */
  patterns(window: TimeWindow, fits: (patterns: string[]) => boolean): string[] {
    for (let count = 1; count < FINEST_FIRST.length; count++) {
      const dates = this.dates(window, FINEST_FIRST.slice(0, count).flat());
      const patterns = dates.map((date) => `${date}*`.replace(/[-._*]*\*$/, '*'));
      if (fits(patterns)) return patterns;
    }
    return ['*'];
  }

  /** The time whose spans go to the index with this date; undefined if `text` does not tell. */
  periodOf(text: string): TimeWindow | undefined {
    const pattern = this.#parts.map((part) =>
      typeof part === 'string' ? part.replace(/\W/g, '\\$&') : `(${part.pattern})`,
    );
    const [, ...values] = new RegExp(`^${pattern.join('')}$`).exec(text) ?? [];
    const elements = this.#elements();
    const { year, month, day, dayOfYear, hour }: Partial<Record<Unit, number>> = Object.fromEntries(
      values.map((value, position) => [elements[position]?.unit, Number(value)]),
    );
    if (year === undefined) return undefined;
    const at = (monthIndex: number, date = 1, hours = 0) =>
      Date.UTC(year < 100 ? 2000 + year : year, monthIndex, date, hours) * 1000;
    const [monthIndex, date] = month === undefined ? [0, dayOfYear] : [month - 1, day];
    if (date === undefined) return { fromUs: at(monthIndex), toUs: at(month ?? 12) };
    const fromUs = at(monthIndex, date, hour);
    return { fromUs, toUs: fromUs + (hour === undefined ? DAY_US : HOUR_US) };
  }

  #elements(): Element[] {
    return this.#parts.filter((part) => typeof part !== 'string');
  }
}
