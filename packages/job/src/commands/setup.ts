import { type Store, UsageError } from '@jsd/core';
import type { ClusterDriver, ShardJob, ShardRunner } from '@jsd/engine';
import { type JobSettings, jobSettings, ThreadRunner } from '@jsd/engine';
import type { StoreDriver, StoreOptions } from '@jsd/kit';
import { readJavaOptions, requestSettings } from '@jsd/kit';
import { steadyHeapGrowth } from '../heap.ts';
import { chooseStore } from '../settings/store-choice.ts';
import { type Command, finishSettings } from './command.ts';

/** The settings, read and found right. */
export interface Setup {
  readonly job: JobSettings;
  readonly store: ShardJob['store'];
  readonly driver: StoreDriver;
  readonly config: unknown;
  readonly storeOptions: StoreOptions;
  readonly threads: number;
  runnerFor(store: Store): ShardRunner;
}

/** Reads the remaining settings, for `files` if there are any and else for the chosen store. */
export async function setUp(command: Command, files: readonly string[] = []): Promise<Setup> {
  const { bin, settings } = command;
  // Whatever the store, the passwords in it are to be hidden and its other flags noted.
  readJavaOptions(settings);
  const job = settings.read(jobSettings);
  const requests = settings.read(requestSettings);
  const chosen =
    files.length > 0 ? await chooseFiles(command, files) : await configureStore(command);
  const cluster = chosen?.store.name === 'files' ? undefined : await configureCluster(command, job);
  finishSettings(command);
  if (chosen === undefined) throw new Error('No store was chosen, and no problem was noted.');

  if (chosen.driver.churnsBuffers) steadyHeapGrowth();
  const threads = job.master.kind === 'local' ? job.master.threads : 1;
  return {
    ...chosen,
    job,
    threads,
    storeOptions: { peerTags: job.peerTags, marginUs: job.marginMs * 1000, ...requests },
    runnerFor: (store) =>
      cluster?.(command.log) ?? new ThreadRunner(threads, new URL(bin.entry), store.source),
  };
}

export async function withStore<T>(
  { log, progress, signal }: Command,
  { driver, config, storeOptions, threads }: Setup,
  use: (store: Store) => Promise<T>,
): Promise<T> {
  let spansRead = 0;
  const onSpans = (count: number) => {
    spansRead += count;
    progress.show({ shards: 0, shardsDone: 0, spansRead });
  };
  const store = await driver.open(config, { ...storeOptions, log, signal, threads, onSpans });
  try {
    return await use(store);
  } finally {
    progress.clear();
    await store.close();
  }
}

type Chosen = Pick<Setup, 'store' | 'driver' | 'config'>;

async function chooseFiles({ bin }: Command, files: readonly string[]): Promise<Chosen> {
  if (bin.files === undefined) {
    throw new UsageError(`${bin.name} reads its own store only. Use the jsd bin for trace files.`);
  }
  return { store: { schema: 'jaeger', name: 'files' }, ...(await bin.files(files)) };
}

async function configureStore({ bin, settings }: Command): Promise<Chosen | undefined> {
  const entry = chooseStore(bin, settings);
  if (entry === undefined) return undefined;
  const driver = await entry.load();
  const store = { schema: entry.schema, name: entry.names[0] ?? '' };
  return { store, driver, config: driver.configure(settings) };
}

async function configureCluster(
  { bin, settings }: Command,
  { master }: JobSettings,
): Promise<ReturnType<ClusterDriver['configure']> | undefined> {
  if (master.kind === 'local') return undefined;
  const cluster = await bin.cluster?.();
  if (cluster === undefined) {
    settings.reject(
      `SPARK_MASTER names a cluster, but ${bin.name} has no Spark launcher. ` +
        'Use the spark image or the jsd package, or set SPARK_MASTER=local[*].',
    );
  }
  return cluster?.configure(master.url, settings);
}
