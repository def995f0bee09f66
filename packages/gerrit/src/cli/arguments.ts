import {
  type Environment,
  readJavaOptions,
  Secrets,
  SettingsReader,
  splitWords,
  unquote,
} from '@jsd/kit';
import { auditCommand } from '../audit/command.ts';
import { commitsCommand } from '../commits/command.ts';
import type { Command } from './command.ts';
import { parseFlags, variableFor } from './parse-flags.ts';

export const COMMANDS: readonly Command[] = [commitsCommand, auditCommand];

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
