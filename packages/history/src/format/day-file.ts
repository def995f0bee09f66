import { isUtf8 } from 'node:buffer';
import { type CountersData, InputError, type Link, type UtcDay } from '@jsd/core';
import { compile, type ZodType } from 'zod';
import type { DaySettings } from '../day-settings.ts';
import { decodeCounters, decodeLink, type Wanted } from './decode-counters.ts';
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
  /** The links are parsed only as they are asked for, so this too may throw an `InputError`. */
  counters(wanted: Wanted): Iterable<CountersData>;
}

const HEAD_END = ',\n';
const LINKS_START = '"counters":{"links":[\n';
const LINKS_END = '\n]';

/**
 * One JSON object, in lines that can be parsed alone: the summary, each link, and the rest. A whole
 * day, once parsed, takes several times the memory of its file.
 */
export function encodeDay(
  file: DaySummary,
  counters: CountersData,
): { head: string; rest: string[] } {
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
  const { links, ...rest } = encodeCounters(counters);
  return {
    head: JSON.stringify(head).slice(0, -1) + HEAD_END + LINKS_START,
    rest: [
      ...links.map((link, index) => (index === 0 ? '' : ',\n') + JSON.stringify(link)),
      `${LINKS_END}${JSON.stringify({ links: [], ...rest }).slice('{"links":[]'.length)}}\n`,
    ],
  };
}

/** The message of an `InputError` is a clause. */
export function decodeDay(bytes: Buffer, day: UtcDay): DayFile {
  const { json, links } = inLines(bytes) ?? { json: parsed(textOf(bytes)), links: [] };
  const file = checked(stored.file, json, day);
  return {
    ...summaryOf(file),
    *counters(wanted) {
      for (const [index, line] of links.entries()) {
        yield decodeLink(
          valid(stored.link, parsed(textOf(line)), `counters.links.${index}.`),
          wanted,
        );
      }
      yield* decodeCounters(file.counters, wanted);
    },
  };
}

/** Throws unless all of the file can be used. */
export function checkDay(bytes: Buffer, day: UtcDay): void {
  for (const _piece of decodeDay(bytes, day).counters({}));
}

export function decodeSummary(bytes: Buffer, day: UtcDay): DaySummary {
  return summaryOf(checked(stored.head, parsed(textOf(bytes)), day));
}

/** Needs only the head. Undefined if a tool has laid the file out anew. */
export function decodeHead(bytes: Buffer, day: UtcDay): DaySummary | undefined {
  const headEnd = endOfHead(bytes);
  if (headEnd === undefined) return undefined;
  return summaryOf(checked(stored.head, parsed(`${textOf(bytes.subarray(0, headEnd))}}`), day));
}

function endOfHead(bytes: Buffer): number | undefined {
  const marker = HEAD_END + LINKS_START;
  const at = bytes.indexOf(HEAD_END);
  return at > 0 && bytes.toString('latin1', at, at + marker.length) === marker ? at : undefined;
}

/** The file without the links of its counters, and the line of each of those. */
function inLines(bytes: Buffer): { json: unknown; links: Buffer[] } | undefined {
  const [headEnd, end] = [endOfHead(bytes), bytes.lastIndexOf(LINKS_END)];
  if (headEnd === undefined || end < headEnd) return undefined;
  const start = headEnd + HEAD_END.length + LINKS_START.length;
  const json = parsed(textOf(Buffer.concat([bytes.subarray(0, start), bytes.subarray(end)])));
  const links: Buffer[] = [];
  for (let at = start; at < end; ) {
    const lineEnd = bytes.indexOf('\n', at);
    links.push(bytes.subarray(at, lineEnd === end ? end : lineEnd - ','.length));
    at = lineEnd + 1;
  }
  return { json, links };
}

/** Another encoding would garble names in silence. An editor may have added a byte order mark. */
function textOf(bytes: Buffer): string {
  if (!isUtf8(bytes)) throw new InputError('it is not UTF-8');
  const text = bytes.toString();
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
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
  const data = valid(schema, json);
  if (data.day !== day) throw new InputError('it holds another day than its name says');
  return data;
}

/** Filled on first use, so that a run without a history does not pay for it. */
const compiled = new Map<ZodType, ZodType>();

function valid<T>(schema: ZodType<T>, json: unknown, within = ''): T {
  const fast = (compiled.get(schema) ?? compile(schema)) as ZodType<T>;
  compiled.set(schema, fast);
  const { data, error } = fast.safeParse(json);
  if (error) throw new InputError(`it is damaged at ${within}${error.issues[0]?.path.join('.')}`);
  return data;
}
