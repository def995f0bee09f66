import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { windowOfDays } from '@jsd/core';
import {
  cassandraBackend,
  runBin,
  samplesDir,
  sharedCassandra,
  startJaeger,
  uniqueName,
} from '@jsd/testkit';

const DAY = '2026-12-21';
const sample = (name) => readFileSync(join(samplesDir(), 'linking', name), 'utf8');
const rightLinks = JSON.parse(sample('links.json'));

let jaeger;
let env;
beforeAll(async () => {
  const server = await sharedCassandra();
  env = { CASSANDRA_CONTACT_POINTS: server.contactPoint, CASSANDRA_KEYSPACE: uniqueName('jaeger') };
  jaeger = await startJaeger(cassandraBackend(server, env.CASSANDRA_KEYSPACE));
  for (const line of sample('shapes.otlp.jsonl').split('\n').filter(Boolean)) {
    await jaeger.send(JSON.parse(line));
  }
});
afterAll(() => jaeger?.stop());

async function linksInJaeger(more = {}) {
  const { code } = await runBin('jsd-cassandra', [DAY, '--replace'], { ...env, ...more });
  expect(code).toBe(0);
  return jaeger.dependencies(windowOfDays(DAY));
}

test('the odd trace shapes, as Jaeger stores them, give the right links', async () => {
  expect(await linksInJaeger()).toEqual(rightLinks);
});

test('with span links on, the crosstrace case gives its call too', async () => {
  const call = { parent: 'crosstrace-a', child: 'crosstrace-b', callCount: 1 };
  expect(await linksInJaeger({ JSD_SPAN_LINKS: 'true' })).toEqual(rightLinks.toSpliced(1, 0, call));
});
