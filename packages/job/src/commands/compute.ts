import { JsdError, LimitError, type Store, Tally, type TallyOptions } from '@jsd/core';
import type { ShardJob, ShardRunner } from '@jsd/engine';
import { counted } from '@jsd/kit';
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
  command: Command,
  setup: Setup,
  store: Store,
  options: Omit<TallyOptions, 'selfLinks'>,
): Promise<Computed> {
  const { log, signal } = command;
  const { selfLinks, spanLinks, spansPerSecond, shards: leastShards = 1, maxSkipped } = setup.job;
  const { window } = options;
  const job: ShardJob = {
    store: setup.store,
    config: store.settledConfig ?? setup.config,
    storeOptions: setup.storeOptions,
    tallyOptions: { ...options, selfLinks },
    spanLinks,
    spansPerSecond,
  };
  const runner = setup.runnerFor(store);
  try {
    const readers = (await runner.countReaders(signal)) * store.source.shardsAtOnce;
    const plan = await store.source.plan(window, Math.max(readers, leastShards), signal);
    const { origin, shards } = plan;
    for (const warning of plan.warnings) log.warn(warning);
    log.debug(`Reading ${origin} in ${counted(shards.length, 'shard')}.`);

    const tally = await addUp(command, runner, job, shards);
    refuseTooManySkipped(tally, maxSkipped);
    return { tally, window, origin, shards: shards.length, runner: runner.description };
  } finally {
    command.progress.clear();
    await runner.close();
  }
}

/** A shard counts once however often it was run, and one that gave no result fails the run. */
async function addUp(
  { log, progress, signal }: Command,
  runner: ShardRunner,
  job: ShardJob,
  shards: readonly unknown[],
): Promise<Tally> {
  const tally = new Tally(job.tallyOptions);
  const pending = new Set(shards.keys());
  let spansRead = 0;
  const showProgress = () =>
    progress.show({ shards: shards.length, shardsDone: shards.length - pending.size, spansRead });
  await runner.run(job, shards, {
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
  });
  if (pending.size > 0) {
    throw new JsdError(
      `${pending.size} of ${counted(shards.length, 'shard')} gave no result on ${runner.description}. Run again.`,
    );
  }
  return tally;
}

function refuseTooManySkipped({ counts, skippedExamples }: Tally, maxShare: number): void {
  if (counts.skipped <= counts.spansRead * maxShare) return;
  throw new LimitError(
    `${counted(counts.skipped, 'span')} of the ${counted(counts.spansRead, 'span')} read could not be used, ` +
      `which is over ${Number((maxShare * 100).toPrecision(6))}%: ${skippedExamples.join('; ')}. ` +
      'Mend them, or raise JSD_MAX_SKIPPED to accept a graph without them.',
  );
}
