import { type CountersData, InputError, type Link, type UtcDay } from '@jsd/core';
import type { ZodType } from 'zod';
import type { DaySettings } from '../day-settings.ts';
import { decodeCounters, type Wanted } from './decode-counters.ts';
import { encodeCounters } from './encode-counters.ts';
import * as stored from './version-1.ts';

/** A day as its run drew it. */
export interface DaySummary {
  readonly day: UtcDay;
  readonly spans: number;
  readonly settings: DaySettings;
  readonly callsByHour: readonly number[];
  readonly links: readonly Link[];
}

export interface DayFile extends DaySummary {
  counters(wanted: Wanted): Iterable<CountersData>;
}

/** One JSON object. Its first line holds the summary, which can so be read without the rest. */
export function* encodeDay(file: DaySummary, counters: CountersData): Generator<string> {
  const { schema, rules, selfLinks, spanLinks, peerTags, serviceName, aliases } = file.settings;
  const head: stored.StoredHead = {
    format: stored.FORMAT,
    version: stored.VERSION,
    day: file.day,
    spans: file.spans,
    settings: {
      schema,
      rules,
      selfLinks,
      spanLinks,
      peerTags: [...peerTags],
      serviceName,
      aliases: (aliases ?? []).map(({ pattern, name }) => ({ pattern: pattern.join('*'), name })),
    },
    callsByHour: [...file.callsByHour],
    links: file.links.map(({ parent, child, callCount, errorCount }) => ({
      parent,
      child,
      callCount,
      errorCount,
    })),
  };
  yield `${JSON.stringify(head).slice(0, -1)},\n"counters":`;
  yield JSON.stringify(encodeCounters(counters));
  yield '}\n';
}

/** The message of an `InputError` is a clause. */
export function decodeDay(bytes: Buffer, day: UtcDay): DayFile {
  const file = checked(stored.file, parsed(bytes.toString()), day);
  return { ...summaryOf(file), counters: (wanted) => decodeCounters(file.counters, wanted) };
}

export function decodeSummary(bytes: Buffer, day: UtcDay): DaySummary {
  try {
    const firstLine = bytes.toString('utf8', 0, bytes.indexOf(',\n'));
    return summaryOf(checked(stored.head, parsed(`${firstLine}}`), day));
  } catch {
    // A tool may have laid the file out anew. If it is damaged, this says how.
    return summaryOf(checked(stored.file, parsed(bytes.toString()), day));
  }
}

function summaryOf({ day, spans, settings, callsByHour, links }: stored.StoredHead): DaySummary {
  const aliases = settings.aliases.map(({ pattern, name }) => ({
    pattern: pattern.split('*'),
    name,
  }));
  return { day, spans, settings: { ...settings, aliases }, callsByHour, links };
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new InputError('it is not JSON', { cause });
  }
}

function checked<T extends stored.StoredHead>(schema: ZodType<T>, json: unknown, day: UtcDay): T {
  const { format, version } = Object(json);
  if (format !== stored.FORMAT) throw new InputError("it is not a day of jsd's history");
  if (typeof version === 'number' && version > stored.VERSION) {
    throw new InputError(
      `a newer jsd wrote it, in version ${version} of the format, and this one reads version ${stored.VERSION}`,
    );
  }
  const { data, error } = schema.safeParse(json);
  if (error) throw new InputError(`it is damaged at ${error.issues[0]?.path.join('.')}`);
  if (data.day !== day) throw new InputError('it holds another day than its name says');
  return data;
}
