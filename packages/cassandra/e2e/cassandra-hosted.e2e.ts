import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import {
  type Cassandra,
  type FaultProxy,
  type JaegerKeyspace,
  jaegerKeyspace,
  REPOSITORY,
  SeededDay,
  sharedCassandra,
  startProcess,
  startTcpProxy,
  waitFor,
} from '@jsd/testkit';
import { DAY } from './fixtures.ts';

const PROGRAM = join(REPOSITORY, 'packages/cassandra/e2e/host-program.mjs');

let server: Cassandra;
let keyspace: JaegerKeyspace;
let proxy: FaultProxy;
beforeAll(async () => {
  server = await sharedCassandra();
  keyspace = await jaegerKeyspace(server);
  await keyspace.load([...new SeededDay({ day: DAY, spans: 500 }).spans()]);
  proxy = await startTcpProxy(server);
});
afterAll(async () => {
  await proxy?.close();
  await keyspace?.close();
});

function start(scenario: string) {
  const env = { ...keyspace.env, CASSANDRA_CONTACT_POINTS: `${proxy.host}:${proxy.port}` };
  const args = [PROGRAM, scenario, server.contactPoint, server.datacenter];
  return startProcess(process.execPath, args, env, { timeoutMs: 60_000 });
}

test("three stores at once read alike, leave the host's own client alone, and leave nothing open", async () => {
  const { stdout, stderr } = await start('beside').result;
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual({ counts: [500, 500, 500], ownRow: 'local', left: [] });
});

test.each([
  ['the handshake', /CQL_VERSION/],
  ["the driver's first query", /system\.local/],
  ['a scan', /WHERE token\(/],
])('an abort while the node is silent in %s leaves no socket or timer', async (_, match) => {
  proxy.inject({ fault: 'stall', match, times: Infinity });
  const program = start('aborted');
  await waitFor('the request', () => proxy.faultsMet > 0);
  program.kill('SIGUSR2');
  const { stdout, stderr } = await program.result;
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual({ error: 'enough', left: [] });
});
