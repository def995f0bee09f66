import { deepStrictEqual } from 'node:assert';
import { addDays } from '@jsd/core';
import {
  type BenchSuite,
  printedLinks,
  runBin,
  SeededDay,
  sharedSearch,
  verdict,
} from '@jsd/testkit';
import { shardQueries } from '../e2e/indices.ts';
import { calls } from '../e2e/traces.ts';
import { SHARDS_IN_INDEX, shardedJaeger } from './stores.ts';

const MOST_QUERIES = 2500;

const withinMidnights = ({ day, spanCount }: SeededDay) =>
  new SeededDay({ day, spans: spanCount, midnight: false });

/** What a run costs a cluster with many shards, between two days with nothing in the margin. */
export default {
  spans: 100_000,
  async load({ day, name }) {
    const neighbours = [-1, 1].flatMap((days) => calls(addDays(day.day, days), 12, 500));
    await shardedJaeger.load(name, [...withinMidnights(day).spans(), ...neighbours]);
  },
  contenders: async () => [],

  async report({ day, name }) {
    const server = await sharedSearch('es9');
    const env = { ...(await shardedJaeger.env(name)), SPARK_MASTER: 'local' };
    const before = await shardQueries(server, `${name}-*span-*`);
    const { stdout } = await runBin('jsd-elasticsearch9', [day.day, '--format', 'json'], env);
    const queries = (await shardQueries(server, `${name}-*span-*`)) - before;
    deepStrictEqual(printedLinks(stdout), withinMidnights(day).links());
    return [
      `${verdict(queries <= MOST_QUERIES)}  shard queries on three indices of ${SHARDS_IN_INDEX} shards: ${queries} (at most ${MOST_QUERIES})`,
    ];
  },

  targets: [],
} satisfies BenchSuite;
