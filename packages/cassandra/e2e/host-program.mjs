// A program that uses the store beside a client of its own. It must end by itself, and prints what
// it saw. Arguments: the scenario, and the node's own address; the environment has the settings.
import { setTimeout as sleep } from 'node:timers/promises';
import { windowOfDays } from '@jsd/core';
import { Secrets, SettingsReader, silentLog } from '@jsd/kit';
import cassandra from 'cassandra-driver';
import { jaegerCassandra } from '../dist/index.js';

const [scenario, contactPoint, localDataCenter] = process.argv.slice(2);
const window = windowOfDays('2026-03-10');
const config = jaegerCassandra.configure(new SettingsReader(process.env, new Secrets()));

async function countSpans(signal) {
  const context = { peerTags: [], marginUs: 0, timeoutMs: 600_000, retries: 6, log: silentLog };
  const store = await jaegerCassandra.open(config, { ...context, signal });
  try {
    let spans = 0;
    for (const shard of (await store.source.plan(window, 1, signal)).shards) {
      for await (const { traces } of store.source.read(shard, window, signal)) {
        spans += traces.flat().length;
      }
    }
    return spans;
  } finally {
    await store.close();
  }
}

async function beside() {
  const own = new cassandra.Client({ contactPoints: [contactPoint], localDataCenter });
  await own.connect();
  const counts = await Promise.all([1, 2, 3].map(() => countSpans(new AbortController().signal)));
  const { rows } = await own.execute('SELECT key AS jsd_raw FROM system.local');
  await own.shutdown();
  return { counts, ownRow: rows[0].jsd_raw };
}

async function aborted() {
  const stop = new AbortController();
  process.once('SIGUSR2', () => stop.abort(new Error('enough')));
  return { error: await countSpans(stop.signal).catch(({ message }) => message) };
}

const seen = await { beside, aborted }[scenario]();
// Closed handles are let go within a few turns of the loop.
for (let turn = 0; turn < 5; turn++) await sleep(10);
const left = process.getActiveResourcesInfo().filter((name) => /TCP|Timeout/.test(name));
console.log(JSON.stringify({ ...seen, left }));
