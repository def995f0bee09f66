import { parseArgs } from 'node:util';
import { messageOf, UsageError } from '@jsd/core';

export const FLAGS = {
  date: { type: 'string', value: 'DAY', help: 'the day or range of days' },
  format: { type: 'string', value: 'F', help: 'table, json, csv, dot, mermaid or html' },
  out: { type: 'string', value: 'FILE', help: 'write to a file; its extension picks the format' },
  'dry-run': { type: 'boolean', help: 'compute and print, but store nothing' },
  'fail-on-empty': { type: 'boolean', help: 'exit 1 if no link is found' },
  replace: {
    type: 'boolean',
    help: "overwrite an old day with fewer calls, and remove another writer's links",
  },
  schedule: {
    type: 'string',
    value: 'CRON',
    help: 'keep running, and redo DAY at these times (UTC)',
  },
  'exit-code': { type: 'boolean', help: 'exit 1 if the graphs differ' },
  help: { type: 'boolean', short: 'h', help: 'show this text' },
  version: { type: 'boolean', help: 'show the version' },
} as const;

type FlagName = keyof typeof FLAGS;

export type Flags = {
  readonly [Name in FlagName]?: (typeof FLAGS)[Name]['type'] extends 'string' ? string : boolean;
};

interface CommandSyntax {
  readonly operands: string;
  readonly count: readonly [min: number, max: number];
  readonly flags: readonly FlagName[];
  readonly help: string;
}

export const COMMANDS = {
  run: {
    operands: '[DAY]',
    count: [0, 1],
    flags: ['date', 'dry-run', 'fail-on-empty', 'replace', 'schedule', 'format', 'out'],
    help: 'Compute the links and store them. This is the default command.',
  },
  graph: {
    operands: '[FILE...]',
    count: [0, Infinity],
    flags: ['date', 'format', 'out', 'fail-on-empty'],
    help: 'Compute the links and print them. Files, folders or - need no store.',
  },
  check: {
    operands: '[DAY]',
    count: [0, 1],
    flags: ['date', 'format'],
    help: 'Test settings, connection, rights and data. Changes nothing.',
  },
  explain: {
    operands: 'TRACE_ID [FILE...]',
    count: [1, Infinity],
    flags: ['date', 'format'],
    help: 'Show each span of a trace with the calls that it gave, or why none.',
  },
  diff: {
    operands: 'A B',
    count: [2, 2],
    flags: ['exit-code', 'format'],
    help: 'Compare two days, or two graphs saved as JSON.',
  },
} as const satisfies Record<string, CommandSyntax>;

type CommandName = keyof typeof COMMANDS;

interface Invocation {
  readonly command: CommandName;
  readonly operands: readonly string[];
  readonly flags: Flags;
}

/** A setting given as an argument, as Jaeger's Helm chart does: `--es.nodes=…` is `ES_NODES`. */
export interface SettingArgument {
  readonly flag: string;
  readonly name: string;
  readonly value: string;
}

export function splitSettingArguments(argv: readonly string[]): {
  settings: SettingArgument[];
  rest: string[];
} {
  const settings: SettingArgument[] = [];
  const rest: string[] = [];
  for (const [position, argument] of argv.entries()) {
    if (argument === '--') return { settings, rest: [...rest, ...argv.slice(position)] };
    const [, flag, value] = /^--([a-z][\w.-]*)(?:=(.*))?$/is.exec(argument) ?? [];
    // Without a dot or a value, an unknown flag is more likely a slip, such as --dryrun.
    if (
      flag === undefined ||
      Object.hasOwn(FLAGS, flag) ||
      (value === undefined && !flag.includes('.'))
    ) {
      rest.push(argument);
    } else {
      settings.push({ flag, name: flag.toUpperCase().replace(/\W/g, '_'), value: value ?? 'true' });
    }
  }
  return { settings, rest };
}

export function parseInvocation(argv: readonly string[]): Invocation {
  const { values: flags, positionals } = parseFlags(argv);
  const [first = '', ...others] = positionals;
  const isNamed = Object.hasOwn(COMMANDS, first.toLowerCase());
  const command = isNamed ? (first.toLowerCase() as CommandName) : 'run';
  // A template that has no day to put in leaves an empty argument.
  const operands = (isNamed ? others : positionals).filter((operand) => operand.trim() !== '');
  if (flags.help || flags.version) return { command, operands, flags };

  const syntax: CommandSyntax = COMMANDS[command];
  if (!isNamed && /^[a-z]+$/i.test(first) && !/^(today|yesterday)$/i.test(first)) {
    const known = Object.keys(COMMANDS).join(', ');
    throw new UsageError(`"${first}" is neither a day nor a command (${known}). See --help.`);
  }
  if (operands.length < syntax.count[0] || operands.length > syntax.count[1]) {
    throw new UsageError(`The ${command} command takes ${syntax.operands}. See --help.`);
  }
  const foreign = (Object.keys(flags) as FlagName[]).find((flag) => !syntax.flags.includes(flag));
  if (foreign !== undefined) {
    throw new UsageError(`The ${command} command has no --${foreign}. See --help.`);
  }
  return { command, operands, flags };
}

function parseFlags(argv: readonly string[]): { values: Flags; positionals: string[] } {
  try {
    return parseArgs({ args: [...argv], options: FLAGS, allowPositionals: true });
  } catch (cause) {
    const [firstSentence] = messageOf(cause).split(/\.\s/);
    throw new UsageError(`${firstSentence}. See --help.`, { cause });
  }
}
