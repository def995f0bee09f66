import { existsSync } from 'node:fs';
import { JsdError, type Link, parseDays, type Store, splitByDay, sumLinks } from '@jsd/core';
import { alignColumns, printable } from '@jsd/render';
import { EXIT, type ExitCode } from '../cli/run-process.ts';
import { type Difference, differences, type Figures, type Snapshot } from '../diff/differences.ts';
import { readSavedGraph } from '../diff/saved-graph.ts';
import { daysText } from '../settings/job-settings.ts';
import { counted } from '../text.ts';
import { type Command, finishSettings } from './command.ts';
import { compute } from './compute.ts';
import { readFormat } from './output.ts';
import { type Setup, setUp, withStore } from './setup.ts';
import { whyEmpty } from './summary.ts';

export async function diff(command: Command): Promise<ExitCode> {
  const { operands, flags, settings, log } = command;
  const format = readFormat(command, ['table', 'json']);
  const dayProblem = (operand: string) => daysText.safeParse(operand).error?.issues[0]?.message;
  const isDay = (operand: string) => dayProblem(operand) === undefined;
  for (const operand of operands) {
    if (isDay(operand) || operand === '-' || existsSync(operand)) continue;
    settings.reject(`There is no file "${operand}", and ${dayProblem(operand)}`);
  }
  const setup = operands.some(isDay) ? await setUp(command) : undefined;
  if (setup === undefined) finishSettings(command);
  const load = (operand = '') =>
    setup !== undefined && isDay(operand)
      ? withStore(command, setup, (store) => graphOfDays(operand, command, setup, store))
      : readSavedGraph(operand);

  const found = differences(await load(operands[0]), await load(operands[1]));
  process.stdout.write(format === 'json' ? `${JSON.stringify({ data: found })}\n` : asTable(found));
  const count = (change: Difference['change']) => found.filter((it) => it.change === change).length;
  const counts = { new: count('new'), vanished: count('vanished'), changed: count('changed') };
  log.info(
    `From ${operands[0]} to ${operands[1]}: ${counted(counts.new, 'new link')}, ${counts.vanished} vanished, ${counts.changed} much changed.`,
    counts,
  );
  return flags['exit-code'] && found.length > 0 ? EXIT.failed : EXIT.done;
}

/** Stored links come first, since they outlive their spans and cost no scan. */
async function graphOfDays(
  days: string,
  command: Command,
  setup: Setup,
  store: Store,
): Promise<Snapshot> {
  const window = parseDays(days);
  const stored: Link[][] = [];
  for (const part of splitByDay(window))
    stored.push(await store.links.read(part.window, command.signal));
  const unstored = splitByDay(window).filter((_, index) => stored[index]?.length === 0);
  const storesErrors = setup.store.schema === 'zipkin' || setup.store.name === 'files';
  if (unstored.length === 0) {
    command.log.info(`${days} is taken from the stored links.`);
    return { links: sumLinks(stored.flat()), knowsErrors: storesErrors };
  }

  const { tally } = await compute(command, setup, store, { window, byDay: true });
  const noneStored = unstored.length === stored.length;
  if (noneStored && tally.counts.spans === 0) {
    throw new JsdError(`No links are stored for ${days}. ${whyEmpty(tally, window, setup)}`);
  }
  command.log.info(
    `${unstored.map(({ day }) => day).join(', ')} is computed from the spans, as no links are stored.`,
  );
  const computed = unstored.flatMap(({ day }) => tally.day(day).graph.links());
  return {
    links: sumLinks([...stored.flat(), ...computed]),
    knowsErrors: storesErrors || noneStored,
  };
}

function asTable(found: readonly Difference[]): string {
  if (found.length === 0) return '';
  const cell = (figures: Figures | null) => {
    if (figures === null) return '-';
    const errors = figures.errorCount ? `, ${counted(figures.errorCount, 'error')}` : '';
    return `${counted(figures.callCount, 'call')}${errors}`;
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
