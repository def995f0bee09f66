// A program that hosts the library. It prints what it saw, and never calls process.exit.
import { once } from 'node:events';
import { cachedDataVersionTag } from 'node:v8';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { computeGraph, JsdError, type Link, runJob } from '@jsd/all';

const [days = '', json = '{}'] = process.argv.slice(2);
const settings = { ...JSON.parse(json), SPARK_MASTER: 'local[2]', JSD_SHARDS: 8 };

// The tag changes with any V8 flag.
const stateOfProcess = () =>
  JSON.stringify([
    cachedDataVersionTag(),
    process.env,
    process
      .eventNames()
      .map((name) => [String(name), process.listeners(name as 'exit').map(String)]),
  ]);

async function useLibrary() {
  let progressed = false;
  const stop = new AbortController();
  const [ofFiles, ofStore, summary, aborted] = await Promise.all([
    computeGraph({ files: ['day.json'], settings }),
    computeGraph({ settings: { ...settings, SPARK_MASTER: 'local' }, days }),
    runJob({
      settings,
      days,
      onProgress: ({ shards, shardsDone }) => {
        progressed ||= shards > 0 && shardsDone === shards;
      },
    }),
    runJob({ settings, days, signal: stop.signal, onProgress: () => stop.abort() }).catch(String),
  ]);
  const files: Link[] = ofFiles.links;
  return { files, store: ofStore.links, stored: summary.days[0]?.status, progressed, aborted };
}

if (isMainThread) {
  // Node sets up its streams, with listeners of its own, when they are first used.
  process.stdout.write('');
  process.stderr.write('');
  const before = stateOfProcess();
  const here = await useLibrary();
  const worker = new Worker(new URL(import.meta.url), { argv: process.argv.slice(2) });
  const [inWorker] = await once(worker, 'message');
  // @ts-expect-error: proves that the types are there, and are not any.
  const refusal: unknown = await computeGraph({ files: 'day.json' }).catch((error) => error);
  const refused = refusal instanceof JsdError && refusal.name;
  console.log(
    JSON.stringify({ here, inWorker, refused, isUnchanged: stateOfProcess() === before }),
  );
} else {
  parentPort?.postMessage(await useLibrary());
}
