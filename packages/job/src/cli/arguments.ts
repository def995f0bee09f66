import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { messageOf, UsageError } from '@jsd/core';
import { daysText } from '@jsd/engine';
import {
  COMMANDS,
  type CommandName,
  type CommandSyntax,
  commandNamed,
  FLAGS,
  type FlagName,
  type Flags,
} from './commands.ts';
import { didYouMean } from './suggest.ts';

const FILE_NAME = /\.(json|jsonl|ndjson|gz|zst|binpb|pb)$|^-$/i;

export type Invocation =
  | { readonly command: CommandName; readonly operands: readonly string[]; readonly flags: Flags }
  | { readonly command: 'help'; readonly topic: readonly string[] }
  | { readonly command: 'version' };

export function parseInvocation(binName: string, argv: readonly string[]): Invocation {
  const { values: flags, positionals } = parseFlags(argv);
  const [first = '', ...others] = positionals;
  const named = commandNamed(first);
  if (first.toLowerCase() === 'help') return { command: 'help', topic: others };
  if (flags.help) return { command: 'help', topic: named ? [named] : [] };
  if (flags.version) return { command: 'version' };

  const command = named ?? 'run';
  const syntax: CommandSyntax = COMMANDS[command];
  const seeHelp = `See ${binName} ${command} --help.`;
  // A template that has no day to put in leaves an empty argument.
  const operands = (named ? others : positionals).filter((operand) => operand.trim() !== '');
  const [operand = ''] = operands;
  if (command === 'run' && operand !== '' && !daysText.safeParse(operand).success) {
    refuseAsDay(binName, operand, named === undefined);
  }
  if (operands.length < syntax.count[0] || operands.length > syntax.count[1]) {
    throw new UsageError(`The ${command} command takes ${syntax.operands}. ${seeHelp}`);
  }
  const foreign = (Object.keys(flags) as FlagName[]).find((flag) => !syntax.flags.includes(flag));
  if (foreign !== undefined) {
    throw new UsageError(`The ${command} command has no --${foreign}. ${seeHelp}`);
  }
  return { command, operands, flags };
}

/** Throws for a word that was meant as a file or a command. A bad date is reported with the rest. */
function refuseAsDay(binName: string, word: string, mayBeCommand: boolean): void {
  if (FILE_NAME.test(word) || existsSync(word)) {
    throw new UsageError(
      `"${word}" is a file or folder, not a day. To read traces from it, run: ${binName} graph ${word}`,
    );
  }
  if (!mayBeCommand || !/^[a-z]+$/i.test(word)) return;
  const commands = Object.keys(COMMANDS);
  const hint = didYouMean(word, [...commands, 'help', 'today', 'yesterday']);
  throw new UsageError(
    `"${word}" is neither a day nor a command (${commands.join(', ')}).${hint} See --help.`,
  );
}

function parseFlags(argv: readonly string[]): { values: Flags; positionals: string[] } {
  try {
    return parseArgs({ args: [...argv], options: FLAGS, allowPositionals: true });
  } catch (cause) {
    const [firstSentence = ''] = messageOf(cause).split(/\.\s/);
    const unknown = /^Unknown option '(--.+)'/.exec(firstSentence)?.[1];
    const flags = Object.keys(FLAGS).map((name) => `--${name}`);
    const hint = unknown === undefined ? '' : didYouMean(unknown, flags);
    throw new UsageError(`${firstSentence}.${hint} See --help.`, { cause });
  }
}
