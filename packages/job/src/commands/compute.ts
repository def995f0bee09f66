import { JsdError, LimitError, type Store, Tally, type TallyOptions } from '@jsd/core';
import { counted } from '../text.ts';
import type { Command } from './command.ts';
import type { Setup } from './setup.ts';

export interface Computed {
  readonly tally: Tally;
  readonly window: TallyOptions['window'];
  readonly origin: string;
  readonly shards: number;
  readonly runner: string;
}

/** Plans the shards, has them run, and adds them up. It gives the whole result or throws. */
export async function compute(
  { log, progress, signal }: Pick<Command, 'log' | 'progress' | 'signal'>,
  setup: Setup,
  store: Store,
  options: Omit<TallyOptions, 'selfLinks'>,
): Promise<Computed> {
  const { job, config, storeOptions } = setup;
  const tallyOptions = { ...options, selfLinks: job.selfLinks };
  const runner = setup.runnerFor(store);
  const readers = job.shards ?? (await runner.countReaders(signal)) * store.source.shardsAtOnce;
  const { origin, shards, warnings } = await store.source.plan(options.window, readers, signal);
  for (const warning of warnings) log.warn(warning);
  log.debug(`Reading ${origin} in ${counted(shards.length, 'shard')}.`);

  const tally = new Tally(tallyOptions);
  const pending = new Set(shards.keys());
  let spansRead = 0;
  const showProgress = () =>
    progress.show({ shards: shards.length, shardsDone: shards.length - pending.size, spansRead });
  const { spanLinks, spansPerSecond } = job;
  const shardJob = {
    store: setup.store,
    config,
    storeOptions,
    tallyOptions,
    spanLinks,
    spansPerSecond,
  };
  if (shards.length > 0) {
    await runner
      .run(shardJob, shards, {
        log,
        signal,
        onSpans(count) {
          spansRead += count;
          showProgress();
        },
        onShardDone(index, result) {
          if (pending.delete(index)) tally.merge(result);
          showProgress();
        },
      })
      .finally(() => progress.clear());
  }
  if (pending.size > 0) {
    throw new JsdError(
      `${pending.size} of ${counted(shards.length, 'shard')} gave no result on ${runner.description}. Run again.`,
    );
  }
  refuseTooManySkipped(tally, job.maxSkipped);
  return {
    tally,
    window: options.window,
    origin,
    shards: shards.length,
    runner: runner.description,
  };
}

function refuseTooManySkipped({ counts, skippedExamples }: Tally, maxShare: number): void {
  if (counts.skipped <= counts.spansRead * maxShare) return;
  throw new LimitError(
    `${counted(counts.skipped, 'span')} of the ${counted(counts.spansRead, 'span')} read could not be used, ` +
      `which is over ${Number((maxShare * 100).toPrecision(6))}%: ${skippedExamples.join('; ')}. ` +
      'Mend them, or raise JSD_MAX_SKIPPED to accept a graph without them.',
  );
}
