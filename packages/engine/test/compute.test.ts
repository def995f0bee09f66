import { expect, test } from '@jest/globals';
import { Tally, windowOfDays } from '@jsd/core';
import { silentLog } from '@jsd/kit';
import { compute } from '../src/compute.ts';

const options = { window: windowOfDays('1970-01-01'), byDay: false };

function oneCall() {
  const tally = new Tally(options);
  const web = { traceId: 't', id: 'a', service: 'web', startUs: 1 };
  const cart = { ...web, id: 'b', parentId: 'a', service: 'cart' };
  tally.add({ schema: 'jaeger', traces: [[web, cart]], skipped: { count: 0, examples: [] } });
  return tally.toData();
}

/** Computes two shards of one call each, with a runner that reports the given ones as done. */
function computeReporting(indexes) {
  const runner = {
    description: 'a cluster',
    countReaders: async () => 1,
    run: async (_job, _shards, { onShardDone }) => {
      for (const index of indexes) onShardDone(index, oneCall());
    },
    close: async () => {},
  };
  const plan = async () => ({ origin: 'here', shards: ['first', 'second'], warnings: [] });
  return compute(
    { log: silentLog, onProgress() {}, settings: { maxSkipped: 0 }, runnerFor: () => runner },
    { source: { shardsAtOnce: 1, plan } },
    options,
  );
}

test('a shard that ran twice counts once', async () => {
  const { tally } = await computeReporting([1, 0, 1]);
  expect(tally.whole().links()).toMatchObject([{ callCount: 2 }]);
});

test('a shard that gave no result fails the run', async () => {
  await expect(computeReporting([1, 1])).rejects.toThrow(
    '1 of 2 shards gave no result on a cluster',
  );
});
