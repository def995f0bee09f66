import { deepStrictEqual, equal, ok } from 'node:assert';
import { isDeepStrictEqual } from 'node:util';
import { compareLinks, HOUR_US, parseDay, type TimeWindow } from '@jsd/core';
import { intendedLinks, SeededDay, withoutErrors } from '../day/seeded-day.ts';
import type { BinResult } from '../run-bin.ts';
import type { StoredLink } from '../store-under-test.ts';
import { waitFor } from '../wait.ts';
import { type FaultyRun, matcherOf, runWithFault, startRun } from './faulty-run.ts';
import type { FaultKind, Schedule } from './schedule.ts';
import type { Subject } from './subject.ts';

const CAN_LOSE_CURSORS: readonly FaultKind[] = [
  'lose-reply',
  'cut-reply',
  'stall',
  'SIGKILL',
  'worker-crash',
  'restart',
];
const RIDDEN_OUT: readonly FaultKind[] = [
  'reset',
  'lose-reply',
  'cut-reply',
  '429',
  '503',
  'expire-cursor',
];

/** A search store opens a cursor only for a trace that does not fit in one page. */
const SCROLLED_SPANS = 5100;

export interface Verdict {
  /** Whether the run under the fault ended with the exact graph, rather than a non-zero exit. */
  readonly exact: boolean;
  readonly seconds: number;
}

/** Puts one store through schedules. Each has new spans, and finds the last one's links stored. */
export class Trials {
  readonly #subject: Subject;
  readonly #spans: number;
  readonly #day = parseDay('today');
  /** Whose links are stored; unknown at first, and after a schedule that failed. */
  #stored: SeededDay | undefined;
  #cleanRequests: readonly string[] = [];

  constructor(subject: Subject, spans: number) {
    this.#subject = subject;
    this.#spans = spans;
  }

  /** Throws unless every promise held. */
  async run(schedule: Schedule): Promise<Verdict> {
    const before = this.#stored ?? (await this.#storeCleanly(await this.#load(-schedule.seed - 1)));
    this.#stored = undefined;
    const wanted = await this.#load(
      schedule.seed,
      schedule.phase === 'cursor' ? SCROLLED_SPANS : 0,
    );
    const { results, seconds } = await this.#provoke(schedule);
    const { proxy, openCursors } = this.#subject;
    // A write that was under way when its process died may still arrive.
    await waitFor('the connections to close', () => proxy.openConnections === 0);

    const logs = results.map(({ stderr }) => stderr).join('\n');
    const exact = results.some(({ code }) => code === 0);
    if (exact) await this.#expectStored(wanted, logs);
    else await this.#expectEither(before, wanted, logs);

    for (const result of results) if (result.signal !== 'SIGKILL') expectOrderly(result, schedule);
    if (RIDDEN_OUT.includes(schedule.kind) && schedule.times === 1) {
      ok(exact, `One passing fault ended the run:\n${logs}`);
    }
    if (openCursors && mustFreeCursors(schedule, proxy.faulted)) {
      await waitFor(
        `the cursors to be freed:\n${logs}`,
        async () => !(await openCursors()),
        10_000,
      );
    }
    this.#stored = exact ? wanted : await this.#storeCleanly(wanted);
    return { exact, seconds };
  }

  async #load(seed: number, firstTraceSpans = 0): Promise<SeededDay> {
    const spans = this.#spans + firstTraceSpans;
    const day = new SeededDay({ day: this.#day, spans, firstTraceSpans, seed, midnight: false });
    await this.#subject.store.dropSpans();
    await this.#subject.store.load([...day.spans()]);
    return day;
  }

  async #provoke(schedule: Schedule): Promise<FaultyRun & { seconds: number }> {
    const matcher = matcherOf(this.#subject, schedule.phase);
    const foreseen = this.#cleanRequests.filter((request) => matcher.test(request)).length;
    let after = Math.floor(schedule.at * Math.max(2, foreseen));
    for (let attempt = 0; attempt < 5; attempt++, after >>= 1) {
      const run = await runWithFault(this.#subject, this.#day, schedule, after);
      const seconds = Math.max(...run.results.map((result) => result.seconds));
      if (run.faultMet) return { ...run, seconds };
      for (const { code, stderr } of run.results) equal(code, 0, stderr);
    }
    throw new Error('No run met the fault.');
  }

  async #storeCleanly(day: SeededDay): Promise<SeededDay> {
    this.#subject.proxy.inject();
    const { code, stderr } = await startRun(this.#subject, this.#day).result;
    equal(code, 0, `A run with no fault failed:\n${stderr}`);
    this.#cleanRequests = this.#subject.proxy.requests;
    await this.#expectStored(day, stderr);
    return day;
  }

  async #expectStored(day: SeededDay, logs: string): Promise<void> {
    const [stored, right] = [await this.#read(day.window), this.#links(day, day.window)];
    deepStrictEqual({ links: stored, logs }, { links: right, logs });
  }

  async #expectEither(before: SeededDay, wanted: SeededDay, logs: string): Promise<void> {
    const { fromUs } = wanted.window;
    const hours = Array.from({ length: 24 }, (_, hour) => ({
      fromUs: fromUs + hour * HOUR_US,
      toUs: fromUs + (hour + 1) * HOUR_US,
    }));
    const { grain } = this.#subject;
    for (const window of grain === 'hour' ? hours : [wanted.window]) {
      const stored = await this.#read(window);
      const either = [before, wanted].map((day) => this.#links(day, window));
      const isRight = grain === 'link' ? isMixOf(either, stored) : isAmong(either, stored);
      ok(isRight, `A failed run left links that no run found: ${JSON.stringify(stored)}\n${logs}`);
    }
  }

  async #read(window: TimeWindow): Promise<StoredLink[]> {
    return this.#comparable(await this.#subject.store.stored(window));
  }

  #links(day: SeededDay, window: TimeWindow): StoredLink[] {
    return this.#comparable(intendedLinks(day.traces(), window, this.#subject));
  }

  #comparable(links: readonly StoredLink[]): StoredLink[] {
    const sorted = [...links].sort(compareLinks);
    if (this.#subject.schema === 'jaeger') return withoutErrors(sorted);
    return sorted.map((link) => ({ errorCount: 0, ...link }));
  }
}

function expectOrderly({ code, errors, stdout, stderr }: BinResult, { kind }: Schedule): void {
  const error = errors.at(-1);
  ok(code === 0 || (code === 1 && error), `It exited with ${code} and no reason:\n${stderr}`);
  const crash = kind === 'worker-crash' ? /^Unexpected failure/ : /^Unexpected failure|crashed/;
  ok(!crash.test(error?.msg ?? ''), `It did not know what hit it:\n${stderr}`);
  equal(stdout, '', 'A driver wrote to standard output.');
}

function isAmong<T>(candidates: readonly T[], found: T): boolean {
  return candidates.some((each) => isDeepStrictEqual(each, found));
}

/** Each link is as in one of the graphs, and none is missing that all of them have. */
function isMixOf(graphs: readonly StoredLink[][], stored: readonly StoredLink[]): boolean {
  return [...graphs.flat(), ...stored].every(({ parent, child }) => {
    const linkIn = (links: readonly StoredLink[]) =>
      links.find((link) => link.parent === parent && link.child === child);
    return isAmong(graphs.map(linkIn), linkIn(stored));
  });
}

/** A client cannot free a cursor whose id it never got, or if its request to do so is refused. */
function mustFreeCursors({ kind, phase }: Schedule, faulted: readonly string[]): boolean {
  if (phase === 'write') return kind !== 'SIGKILL';
  return !CAN_LOSE_CURSORS.includes(kind) && !faulted.some((it) => it.startsWith('DELETE '));
}
