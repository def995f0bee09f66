import { deepStrictEqual, ok } from 'node:assert';
import { totalCalls } from '@jsd/core';
import {
  type BenchData,
  type BenchSuite,
  type Contender,
  jsdContender,
  printedLinks,
  type StoredLink,
  storedJaegerLinks,
  withoutErrors,
} from '@jsd/testkit';
import { JaegerSpanRows } from '../src/jaeger/span-rows.ts';
import { loadDay } from './load.ts';
import { sparkJob } from './spark-job.ts';
import { drainOf, jaeger, withClient } from './stores.ts';

/** Removes them too, so that no run passes on the work of the one before. */
function takeStoredLinks({ day, name }: BenchData): Promise<StoredLink[]> {
  return withClient(async (client) => {
    const links = await storedJaegerLinks(client, name, day.window);
    await client.execute(`TRUNCATE ${name}.dependencies_v2`);
    return links;
  });
}

async function contenders(data: BenchData): Promise<Contender[]> {
  const { day, name } = data;
  const env = await jaeger.env(name);
  const jsd: Contender = {
    ...jsdContender('jsd-cassandra', day, env),
    verify: async (stdout) =>
      deepStrictEqual(await takeStoredLinks(data), withoutErrors(printedLinks(stdout))),
  };
  const architecture: Contender = {
    ...jsdContender('jsd-cassandra', day, { ...env, JSD_RULES: 'architecture' }, 'architecture'),
    printsLinks: false,
    async verify(stdout) {
      deepStrictEqual(printedLinks(stdout), day.links({ rules: 'architecture' }));
      await jsd.verify?.(stdout);
    },
  };
  const drain = await drainOf(data, 'traces', new JaegerSpanRows([]).selectors);
  const jar = process.env.PEER_JAR;
  if (!jar) return [jsd, architecture, drain];
  const spark: Contender = {
    name: 'spark',
    ...sparkJob(jar, day.day, env),
    isPeer: true,
    // Not equal: it loses the calls across midnight.
    async verify() {
      const calls = (await takeStoredLinks(data)).reduce((sum, link) => sum + link.callCount, 0);
      const right = totalCalls(day.links());
      ok(Math.abs(calls - right) < right / 100, `Spark stored ${calls} calls of ${right}.`);
    },
  };
  return [jsd, architecture, drain, spark];
}

export default {
  spans: 1_000_000,
  schema: 'jaeger',
  load: (data) => withClient((client) => loadDay(client, data)),
  contenders,
  targets: [
    // What it must meet, and then what it aims at.
    { of: 'jsd', metric: 'wall', atMost: 1.2, times: 'drain' },
    { of: 'jsd', metric: 'wall', atMost: 1.1, times: 'drain' },
    { of: 'jsd', metric: 'cpu', atMost: 1 / 30, times: 'spark' },
    { of: 'jsd', metric: 'memory', atMost: 160 },
    { of: 'architecture', metric: 'wall', atMost: 1.25, times: 'jsd' },
    { of: 'architecture', metric: 'memory', atMost: 160 },
  ],
} satisfies BenchSuite;
