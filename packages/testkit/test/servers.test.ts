import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@jest/globals';
import { privateServer, REPOSITORY, tempDir, waitFor } from '@jsd/testkit';
import { withLock } from '../src/servers/lock.ts';
import { freePort, isListening } from '../src/servers/ports.ts';

const listener = {
  name: 'listener',
  prepare: async ({ host, port }) => ({
    file: process.execPath,
    args: [
      '-e',
      `require('net').createServer((it) => it.on('error', Object)).listen(${port}, '${host}')`,
    ],
  }),
  isReady: () => true,
};

test('a lock lets one holder in at a time', async () => {
  const path = join(tempDir(), 'lock');
  const steps = [];
  const hold = () =>
    withLock(path, async () => steps.push('in') && steps.push(await sleep(30, 'out')));
  await Promise.all([hold(), hold()]);
  expect(steps).toEqual(['in', 'out', 'in', 'out']);
});

test('the lock of a process that has ended is taken over', async () => {
  const path = join(tempDir(), 'lock');
  symlinkSync(String(spawnSync('true').pid), path);
  expect(await withLock(path, async () => 'taken')).toBe('taken');
});

test('no port is given twice, though nothing listens on it yet', async () => {
  const ports = new Set();
  for (let count = 0; count < 1000; count++) ports.add(await freePort());
  expect(ports.size).toBe(1000);
});

test('a server stops, and comes back on the same port', async () => {
  const server = await privateServer(listener);
  await server.stop();
  expect(await isListening(server.port)).toBe(false);
  await server.restart();
  expect(await isListening(server.port)).toBe(true);
});

test('a server that cannot start fails with its own words', async () => {
  const prepare = async () => ({ file: 'sh', args: ['-c', 'echo no such option; exit 1'] });
  await expect(privateServer({ ...listener, prepare })).rejects.toThrow('no such option');
});

test('a server does not outlive a run that is killed', async () => {
  const testkit = pathToFileURL(join(REPOSITORY, 'packages/testkit/dist/index.js'));
  const script = `
    const { privateServer } = await import('${testkit}');
    const recipe = { name: 'orphan', prepare: ${listener.prepare}, isReady: () => true };
    process.stdout.write(String((await privateServer(recipe)).port));
    process.kill(process.pid, 'SIGKILL');`;
  const env = { ...process.env, JSD_RUN_PID: '' };
  const run = spawnSync(process.execPath, ['--input-type=module', '-e', script], { env });
  expect(run.signal).toBe('SIGKILL');
  await waitFor('the port to close', async () => !(await isListening(Number(run.stdout))));
});
