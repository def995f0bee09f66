import { LimitError } from '@jsd/core';

const MAX_RECORD_MIB = 64;

/** `line` is where the record starts, from 1. */
export type OnRecord = (text: string, line: number) => void;

/** Cuts text that arrives in pieces into records, and holds only the unfinished one. */
export interface Splitter {
  write(text: string): void;
  end(): void;
}

/** Each line is a record. */
export function splitLines(origin: string, onRecord: OnRecord): Splitter {
  let unfinished = '';
  let line = 1;
  return {
    write(text) {
      let start = 0;
      for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', start)) {
        onRecord(unfinished + text.slice(start, end), line++);
        unfinished = '';
        start = end + 1;
      }
      unfinished = withinLimit(unfinished + text.slice(start), origin, line);
    },
    end() {
      if (unfinished !== '') onRecord(unfinished, line);
    },
  };
}

/**
 * Each outermost JSON object is a record, however it is laid out: indented, in an array or back to
 * back. Other text between objects is a record up to the end of its line, so that it is counted.
 */
export function splitObjects(origin: string, onRecord: OnRecord): Splitter {
  let unfinished = '';
  let line = 1;
  let firstLine = 1;
  let depth = 0;
  let state: 'between' | 'stray' | 'object' | 'string' | 'escape' = 'between';

  /** Whether `char` ends a record. */
  function advance(char: string): boolean {
    if (state === 'stray') return char === '\n';
    if (state === 'escape') state = 'string';
    else if (state === 'string') state = char === '"' ? 'object' : char === '\\' ? 'escape' : state;
    else if (char === '"') state = 'string';
    else if (char === '{') depth++;
    else if (char === '}') return --depth === 0;
    // No JSON string holds a line break: the record was cut off, and must not swallow the rest.
    return char === '\n' && state === 'string';
  }

  return {
    write(text) {
      let start = 0;
      for (let at = 0; at < text.length; at++) {
        const char = text.charAt(at);
        if (state !== 'between' && advance(char)) {
          onRecord(unfinished + text.slice(start, at + 1), firstLine);
          unfinished = '';
          state = 'between';
        } else if (state === 'between' && !' \t\r\n[],'.includes(char)) {
          state = char === '{' ? 'object' : 'stray';
          [start, firstLine, depth] = [at, line, 1];
        }
        if (char === '\n') line++;
      }
      if (state === 'between') return;
      unfinished = withinLimit(unfinished + text.slice(start), origin, firstLine);
    },
    end() {
      if (unfinished !== '') onRecord(unfinished, firstLine);
    },
  };
}

function withinLimit(record: string, origin: string, line: number): string {
  if (record.length <= MAX_RECORD_MIB * 2 ** 20) return record;
  throw new LimitError(
    `${origin}:${line} is longer than ${MAX_RECORD_MIB} MiB, the limit for one record.`,
  );
}
