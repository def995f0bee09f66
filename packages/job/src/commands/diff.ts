import { existsSync } from 'node:fs';
import { daysText, graphsOfDays } from '@jsd/engine';
import { differingSettings, type Range, rulesOf } from '@jsd/history';
import {
  canCompareErrors,
  counted,
  type Difference,
  differences,
  type Figures,
  readSavedGraph,
  type Snapshot,
} from '@jsd/kit';
import { alignColumns, formatDuration, printable } from '@jsd/render';
import { EXIT, type ExitCode } from '../cli/run-process.ts';
import { type Command, finishSettings, jobOf, print } from './command.ts';
import { openHistory, rangeOf } from './from-history.ts';
import { readFormat } from './output.ts';

export async function diff(command: Command): Promise<ExitCode> {
  const { operands, flags, settings, log } = command;
  const format = readFormat(command, ['table', 'json']);
  const dayProblem = (operand: string) => daysText.safeParse(operand).error?.issues[0]?.message;
  const isDay = (operand: string) => dayProblem(operand) === undefined;
  for (const operand of operands) {
    if (isDay(operand) || operand === '-' || existsSync(operand)) continue;
    settings.reject(`There is no file "${operand}", and ${dayProblem(operand)}`);
  }
  const ofDays = await loadDays(operands.filter(isDay), command);
  const load = async (operand = '') => ofDays.get(operand) ?? readSavedGraph(operand);

  const [before, after] = [await load(operands[0]), await load(operands[1])];
  const found = differences(before, after);
  const comparesErrors = canCompareErrors(before, after);
  const blind = operands.filter((_, position) => ![before, after][position]?.knowsErrors);
  const errorsNote = comparesErrors
    ? ''
    : ` Errors were not compared, since there are no error counts in ${[...new Set(blind)].join(' or ')}.`;
  print(command, format === 'json' ? `${JSON.stringify({ data: found })}\n` : asTable(found));
  const count = (change: Difference['change']) => found.filter((it) => it.change === change).length;
  const counts = { new: count('new'), vanished: count('vanished'), changed: count('changed') };
  log.info(
    `From ${operands[0]} to ${operands[1]}: ${counted(counts.new, 'new link')}, ${counts.vanished} vanished, ${counts.changed} much changed.${errorsNote}`,
    { ...counts, comparesErrors },
  );
  return flags['exit-code'] && found.length > 0 ? EXIT.failed : EXIT.done;
}

async function loadDays(days: readonly string[], command: Command): Promise<Map<string, Snapshot>> {
  if (command.flags.history) return loadHistory(days, command);
  if (days.length > 0) return graphsOfDays(await jobOf(command), days);
  await finishSettings(command);
  return new Map();
}

async function loadHistory(
  days: readonly string[],
  command: Command,
): Promise<Map<string, Snapshot>> {
  const history = await openHistory(command);
  const ranges = new Map<string, Range>();
  for (const each of days) ranges.set(each, await rangeOf(command, history, { days: each }));
  const [before, after] = [...ranges.values()].map(({ settings }) => settings);
  if (before && after) {
    const changed = [
      ...(rulesOf(before) === rulesOf(after)
        ? []
        : [before.rules === after.rules ? 'kinds of spans' : 'JSD_RULES']),
      ...differingSettings(before, after),
    ];
    if (changed.length > 0) {
      command.log.warn(
        `${days.join(' and ')} were made with different ${changed.join(', ')}, which may explain some changes.`,
      );
    }
  }
  return new Map(
    [...ranges].map(([each, { graph }]) => [each, { links: graph.links(), knowsErrors: true }]),
  );
}

function asTable(found: readonly Difference[]): string {
  if (found.length === 0) return '';
  const cell = (figures: Figures | null) => {
    if (figures === null) return '-';
    const errors = figures.errorCount ? `, ${counted(figures.errorCount, 'error')}` : '';
    const { p50, p95 } = figures.latencyMs ?? {};
    const latency = p50 && p95 ? `, p50 ${formatDuration(p50)}, p95 ${formatDuration(p95)}` : '';
    return `${counted(figures.callCount, 'call')}${errors}${latency}`;
  };
  const rows = found.map(({ change, parent, child, before, after }) => [
    change,
    printable(parent),
    printable(child),
    cell(before),
    cell(after),
  ]);
  return alignColumns(
    [['CHANGE', 'PARENT', 'CHILD', 'BEFORE', 'AFTER'], ...rows],
    ['left', 'left', 'left', 'right', 'right'],
  );
}
