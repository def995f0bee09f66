import { types } from '@jsd/kit';
import { type Command, flagsOf } from './command.ts';

const FLAG = /^(--?[a-z][\w.-]*)(?:[=:](.*))?$/is;
// By sound rather than by declaration, since a misspelt flag's value is just as secret.
const SOUNDS_SECRET = /pas+w|pass$|pwd|secret|token|api.?key/i;

/** Reads the words after the command. No problem quotes a word that could be part of a secret. */
export function parseFlags(
  command: Command,
  words: readonly string[],
): { values: Record<string, string>; problems: string[] } {
  const flags = flagsOf(command);
  const find = (name = '') =>
    flags.find((flag) => flag.short === name || plain(flag.name) === plain(name));
  const values: Record<string, string> = {};
  const problems: string[] = [];
  const set = (name: string, value: string) => {
    if (name in values && values[name] !== value)
      problems.push(`${name} is given twice. Keep one.`);
    values[name] = value;
  };
  const isValueOf = (name: string, word: string): boolean => {
    const [, other = '', inline] = FLAG.exec(word) ?? [];
    if (!SOUNDS_SECRET.test(name)) return !find(other) && !SOUNDS_SECRET.test(other);
    // A password may look like `-s=x`.
    return !find(other) || (inline !== undefined && !other.startsWith('--'));
  };

  let followsSecret = false;
  for (let at = 0; at < words.length; at++) {
    const stray = `Word ${at + 1} of the arguments belongs to no flag. Quote a value that has spaces.`;
    const [, name, inline] = FLAG.exec(words[at] ?? '') ?? [];
    if (name === undefined) {
      problems.push(stray);
      continue;
    }
    const flag = find(name);
    const next = words[at + 1];
    const isSwitch = flag !== undefined && flag.value === undefined;
    const nextIsValue = isSwitch
      ? types.flag.safeParse(next?.trim()).success
      : next !== undefined && isValueOf(name, next);
    const value = inline ?? (nextIsValue ? words[++at] : isSwitch ? 'true' : undefined);

    if (flag === undefined && name !== '--conf' && !name.includes('.')) {
      const mayHoldSecret = followsSecret || plain(name).startsWith('--password');
      problems.push(
        mayHoldSecret ? stray : `The ${command.name} command has no ${name}. See --help.`,
      );
      followsSecret ||= SOUNDS_SECRET.test(name);
      continue;
    }
    followsSecret = SOUNDS_SECRET.test(name === '--conf' ? (value?.split('=')[0] ?? '') : name);
    if (value === undefined) {
      problems.push(`${name} needs a value.`);
    } else if (flag !== undefined) {
      set(longName(command, name, value) ?? flag.name, value);
    } else {
      const [, setting, text] =
        /^([\w.-]+)=(.*)$/s.exec(name === '--conf' ? value : `${name.slice(2)}=${value}`) ?? [];
      if (setting === undefined || text === undefined) problems.push('--conf takes NAME=VALUE.');
      else set(variableFor(setting), text);
    }
  }
  return { values, problems };
}

function longName(command: Command, short: string, value: string): string | undefined {
  // Both jobs of analytics-etl give -u to the URL and to --until.
  if (short === '-u' && /^\s*(\d[^:]*(:\d\d\b.*)?|today|yesterday)\s*$/i.test(value))
    return '--until';
  return command.resolveShort?.(short, value);
}

/** `--events-path` and `--EventsPath` are `--eventsPath`. */
function plain(name: string): string {
  return name.toLowerCase().replace(/(?<=\w)[-_]/g, '');
}

/** `spark.es.nodes` is `SPARK_ES_NODES`. */
export function variableFor(property: string): string {
  return property.toUpperCase().replace(/\W/g, '_');
}
