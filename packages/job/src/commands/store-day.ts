import { type DayGraph, type LinkStore, parseDay, totalCalls, type UtcDay } from '@jsd/core';
import type { Log } from '@jsd/kit';
import { counted } from '@jsd/kit';

export interface DayOutcome {
  readonly day: UtcDay;
  readonly links: number;
  readonly calls: number;
  readonly status: 'stored' | 'no-spans' | 'kept' | 'not-stored';
  readonly destination?: string;
}

interface StoreDayContext {
  readonly replace: boolean;
  readonly log: Log;
  readonly signal: AbortSignal;
}

export function notStored({ day, graph }: DayGraph): DayOutcome {
  const links = graph.links();
  return { day, links: links.length, calls: totalCalls(links), status: 'not-stored' };
}

/** Stores one day, unless that would lose links whose spans have since expired. */
export async function storeDay(
  store: LinkStore,
  result: DayGraph & { readonly spans: number },
  { replace, log, signal }: StoreDayContext,
): Promise<DayOutcome> {
  const outcome = notStored(result);
  if (result.spans === 0) return { ...outcome, status: 'no-spans' };
  if (!replace && result.day < parseDay('yesterday')) {
    const storedCalls = totalCalls(await store.read(result.window, signal));
    if (storedCalls > outcome.calls) {
      log.warn(
        `${result.day} now gives ${counted(outcome.calls, 'call')}, but has ${counted(storedCalls, 'call')} stored. ` +
          'Some of its spans may have expired, so the stored links are kept. Pass --replace to overwrite them.',
      );
      return { ...outcome, status: 'kept' };
    }
  }
  signal.throwIfAborted();
  const { destination, warnings } = await store.write(result, { replace });
  for (const warning of warnings) log.warn(warning);
  return { ...outcome, status: 'stored', destination };
}

export function describeOutcomes(outcomes: readonly DayOutcome[]): string {
  const stored = outcomes.filter(({ status }) => status === 'stored');
  if (stored.length === 0) return 'Nothing was stored.';
  const places = [...new Set(stored.map(({ destination }) => destination))];
  const where = places.length > 2 ? `${places[0]} to ${places.at(-1)}` : places.join(' and ');
  if (outcomes.length === 1) return `Stored in ${where}.`;
  const left = outcomes.filter(({ status }) => status !== 'stored').map(({ day }) => day);
  const rest = left.length === 0 ? '' : ` Left as stored before: ${left.join(', ')}.`;
  return `Stored ${counted(stored.length, 'day')} in ${where}.${rest}`;
}
