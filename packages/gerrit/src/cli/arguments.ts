import {
  type Environment,
  readJavaOptions,
  Secrets,
  SettingsReader,
  splitWords,
  types,
  unquote,
} from '@jsd/kit';
import { auditCommand } from '../audit/command.ts';
import { commitsCommand } from '../commits/command.ts';
import { type Command, flagsOf } from './command.ts';

export const COMMANDS: readonly Command[] = [commitsCommand, auditCommand];

const FLAG = /^(--?[a-z][\w.-]*)(?:[=:](.*))?$/is;
const AUDIT_ONLY_FLAG = /^(-i|--eventsPath|--elasticSearchIndex|--gerritUrl)([=:]|$)/i;
const BUILT_IN = { '--help': 'help', '-h': 'help', '--version': 'version' } as const;

export interface Invocation {
  readonly command: Command | undefined;
  readonly asksFor: 'help' | 'version' | undefined;
  /** By a flag's long name, or by the name of a setting that was given as an argument. */
  readonly values: Environment;
  /** They never quote a value, which could be a misplaced password. */
  readonly problems: readonly string[];
}

/** Reads the arguments, followed by the words of `ANALYTICS_ARGS`. */
export function parseInvocation(argv: readonly string[], environment: Environment): Invocation {
  const fromEnvironment = splitWords(unquote(environment.ANALYTICS_ARGS ?? ''));
  const words = [...argv, ...fromEnvironment].filter((word, at) => at > 0 || word !== '');
  const named = COMMANDS.find(({ name }) => name === words[0]?.toLowerCase());
  const rest = words.slice(named ? 1 : 0);
  const command =
    named ?? (fromEnvironment.length > 0 ? inferCommand(rest, environment) : undefined);
  const asksFor = Object.entries(BUILT_IN).find(([flag]) => rest.includes(flag))?.[1];
  if (command === undefined) {
    const problem = 'Name a command, commits or audit, or set ANALYTICS_ARGS. See --help.';
    return { command, asksFor, values: {}, problems: [problem] };
  }
  const { values, problems } = parseFlags(command, rest);
  return { command, asksFor, values: { ...sparkProperties(environment), ...values }, problems };
}

function sparkProperties(environment: Environment): Environment {
  const properties = Object.entries(
    readJavaOptions(new SettingsReader(environment, new Secrets())),
  );
  return Object.fromEntries(
    properties
      .filter(([name]) => name.startsWith('spark.es.'))
      .map(([name, value]) => [variableFor(name), value]),
  );
}

// analytics-etl has an image for each job, and so its ANALYTICS_ARGS name no command.
function inferCommand(words: readonly string[], { SPARK_JAR_CLASS = '' }: Environment): Command {
  const isAudit =
    SPARK_JAR_CLASS.includes('.auditlog.') || words.some((word) => AUDIT_ONLY_FLAG.test(word));
  return isAudit ? auditCommand : commitsCommand;
}

function parseFlags(
  command: Command,
  words: readonly string[],
): Pick<Invocation, 'values' | 'problems'> {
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

  for (let at = 0; at < words.length; at++) {
    const [, name, inline] = FLAG.exec(words[at] ?? '') ?? [];
    if (name === undefined) {
      problems.push(
        `Word ${at + 1} of the arguments belongs to no flag. Quote a value that has spaces.`,
      );
      continue;
    }
    const flag = find(name);
    const next = words[at + 1];
    const isSwitch = flag !== undefined && flag.value === undefined;
    const nextIsValue = isSwitch
      ? types.flag.safeParse(next?.trim()).success
      : next !== undefined && find(FLAG.exec(next)?.[1]) === undefined;
    const value = inline ?? (nextIsValue ? words[++at] : isSwitch ? 'true' : undefined);

    if (flag === undefined && name !== '--conf' && !name.includes('.')) {
      problems.push(`The ${command.name} command has no ${name}. See --help.`);
    } else if (value === undefined) {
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
function variableFor(property: string): string {
  return property.toUpperCase().replace(/\W/g, '_');
}
