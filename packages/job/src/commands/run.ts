import { JsdError, type Store, splitByDay, UsageError } from '@jsd/core';
import { showsLatency } from '@jsd/render';
import { EXIT, type ExitCode } from '../cli/run-process.ts';
import { metricsSettings, publishMetrics, type RunFigures } from '../metrics.ts';
import { readSchedule, runOnSchedule } from '../schedule.ts';
import { type Command, namedDays, windowFor } from './command.ts';
import { compute } from './compute.ts';
import { type Output, readOutput, writeGraph } from './output.ts';
import { type Setup, setUp, withStore } from './setup.ts';
import { type DayOutcome, describeOutcomes, notStored, storeDay } from './store-day.ts';
import { describeWindow, logSummary } from './summary.ts';

export async function run(command: Command): Promise<ExitCode> {
  const { flags, operands, settings, log } = command;
  const wantsOutput = flags['dry-run'] || flags.format !== undefined || flags.out !== undefined;
  const output = wantsOutput ? readOutput(command) : undefined;
  const named = namedDays(command, operands[0]);
  const schedule = await readSchedule(flags.schedule, settings);
  const metrics = settings.read(metricsSettings);
  const setup = await setUp(command);
  const days = named ?? setup.job.days;

  async function runOnce(): Promise<ExitCode> {
    const job = new Run(command, setup, output);
    const publish = async (figures?: RunFigures) => {
      if (!flags['dry-run']) await publishMetrics(metrics, job.seconds(), figures, log);
    };
    try {
      const result = await withStore(command, setup, (store) => job.perform(store, days));
      await publish(result.exitCode === EXIT.done ? result.figures : undefined);
      result.logSummary();
      return result.exitCode;
    } catch (error) {
      await publish();
      throw job.withWhatWasStored(command.signal.aborted ? command.signal.reason : error);
    }
  }
  return schedule === undefined ? runOnce() : runOnSchedule(schedule, runOnce, command);
}

interface RunResult {
  readonly exitCode: ExitCode;
  readonly figures: RunFigures;
  logSummary(): void;
}

/** One pass over the days: compute them all, then store each. */
class Run {
  readonly #command: Command;
  readonly #setup: Setup;
  readonly #output: Output | undefined;
  readonly #startedMs = performance.now();
  readonly #outcomes: DayOutcome[] = [];
  #dayBeingStored: string | undefined;

  constructor(command: Command, setup: Setup, output: Output | undefined) {
    this.#command = command;
    this.#setup = setup;
    this.#output = output;
  }

  seconds(): number {
    return (performance.now() - this.#startedMs) / 1000;
  }

  async perform(store: Store, days: string | undefined): Promise<RunResult> {
    const { flags, log, signal } = this.#command;
    const window = windowFor(days, store);
    const computed = await compute(this.#command, this.#setup, store, {
      window,
      byDay: true,
      hourly: store.links.hourly,
      latency: this.#output !== undefined && showsLatency(this.#output.format),
    });
    const { tally } = computed;
    const results = splitByDay(window).map((part) => ({ ...part, ...tally.day(part.day) }));
    const found = results.map(notStored);
    const links = found.reduce((sum, day) => sum + day.links, 0);
    const calls = found.reduce((sum, day) => sum + day.calls, 0);
    const refused = links === 0 && flags['fail-on-empty'] === true;
    const shown =
      this.#output && (await writeGraph(this.#output, tally.whole(), describeWindow(window)));

    const isStoring = !refused && !flags['dry-run'];
    for (const result of isStoring ? results : []) {
      this.#dayBeingStored = result.day;
      const replace = flags.replace === true;
      this.#outcomes.push(await storeDay(store.links, result, { replace, log, signal }));
    }
    const destination = [shown, describeOutcomes(this.#outcomes)].filter(Boolean).join(' ');
    const outcome = { links, calls, destination, days: isStoring ? this.#outcomes : found };
    return {
      exitCode: refused ? EXIT.failed : EXIT.done,
      figures: { spans: tally.counts.spans, skipped: tally.counts.skipped, links },
      logSummary: () => logSummary(log, this.#setup, computed, outcome, this.seconds()),
    };
  }

  /** A failure, too, ends by saying what the store now holds. */
  withWhatWasStored(error: unknown): unknown {
    if (!(error instanceof JsdError) || error instanceof UsageError) return error;
    const state =
      this.#dayBeingStored === undefined
        ? 'Nothing was stored.'
        : `Storing had reached ${this.#dayBeingStored}; a rerun completes it and counts nothing twice.`;
    error.message = `${error.message} ${state}`;
    return error;
  }
}
