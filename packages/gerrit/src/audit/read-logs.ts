import { InputError, LimitError, messageOf } from '@jsd/core';
import type { Log } from '@jsd/kit';
import { nameOfInput, readText } from '@jsd/kit/input';
import { tryParse } from '../input/json.ts';
import { Skipped } from '../input/skipped.ts';
import { type OnRecord, type Splitter, splitLines, splitObjects } from '../input/splitters.ts';
import { checkMemory } from '../memory.ts';
import { type AuditEvent, toEvent } from './event.ts';

const PIPE_SEPARATED = 'in the pipe-separated format';
const IN_ERROR_LOG = 'in the format of error_log';
const SERVER_REMEDY =
  'In the [plugin "audit-sl4j"] section of gerrit.config, set format = JSON and logName = audit_log, then restart Gerrit.';

// What jq leaves: an array, an indented object, or objects back to back.
const NOT_ONE_A_LINE = /^\s*(\[\s*[{\]]|\{[ \t\r]*\n|\{.*\}[ \t\r]*\{\s*"(type|event)")/;

interface LogsRead {
  readonly events: number;
  readonly skipped: Skipped;
}

/** Hands over each event of the logs. Throws if they have lines, but not one event. */
export async function readLogs(
  files: readonly string[],
  onEvent: (event: AuditEvent) => void,
  { log, signal }: { log: Log; signal: AbortSignal },
): Promise<LogsRead> {
  const skipped = new Skipped();
  let events = 0;
  for (const file of files) {
    log.debug(`Reading ${file}.`);
    await readRecords(file, log, signal, (record, line) => {
      const text = record.trim();
      if (text === '') return;
      // A failed parse is slow, and a wrong file would be nothing but failures.
      const json = text.startsWith('{') ? parseLine(text) : undefined;
      const event = json === undefined ? whyNotJson(text) : toEvent(json);
      if (typeof event === 'string') return skipped.add(event, file, line);
      events++;
      onEvent(event);
    });
  }
  if (skipped.total > 0) {
    const { byReason } = skipped;
    const remedy =
      PIPE_SEPARATED in byReason || IN_ERROR_LOG in byReason ? ` ${SERVER_REMEDY}` : '';
    if (events === 0) {
      throw new InputError(
        `The logs hold no event to count. ${skipped.describe()}${remedy || ' Check that --eventsPath names the JSON log of the audit-sl4j plugin.'}`,
      );
    }
    log.warn(`${skipped.describe()}${remedy}`);
  }
  return { events, skipped };
}

async function readRecords(
  file: string,
  log: Log,
  signal: AbortSignal,
  onRecord: OnRecord,
): Promise<void> {
  let splitter: Splitter | undefined;
  let isGarbled = false;
  for await (const text of textOfLog(file, signal)) {
    splitter ??= (NOT_ONE_A_LINE.test(text) ? splitObjects : splitLines)(file, onRecord);
    isGarbled ||= text.includes('\uFFFD');
    splitter.write(text);
    checkMemory('choose a longer --eventsTimeAggregation');
  }
  splitter?.end();
  if (isGarbled) log.warn(`${file} has bytes that are not UTF-8. They were read as \uFFFD.`);
}

async function* textOfLog(file: string, signal: AbortSignal): AsyncIterable<string> {
  try {
    yield* readText(file, signal);
  } catch (cause) {
    signal.throwIfAborted();
    const Failure = cause instanceof LimitError ? LimitError : InputError;
    throw new Failure(`Cannot read ${nameOfInput(file)}: ${messageOf(cause)}`, { cause });
  }
}

// A line that was cut from an array ends in a comma.
function parseLine(text: string): unknown {
  return tryParse(text.endsWith(',') ? text.slice(0, -1) : text);
}

function whyNotJson(text: string): string {
  if (/(^|\s)(audit:[\w-]+|EventId) \| /.test(text) || text.split(' | ', 10).length === 10)
    return PIPE_SEPARATED;
  return text.includes('LoggerAudit') ? IN_ERROR_LOG : 'not JSON';
}
