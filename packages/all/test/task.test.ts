import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';
import { startProcess } from '@jsd/testkit';

const TASK = fileURLToPath(new URL('../dist/task.mjs', import.meta.url));
// V8 has no way to read a flag back.
const PRINT_V8_FLAGS = `data:text/javascript,
  import v8 from 'node:v8';
  import { syncBuiltinESMExports } from 'node:module';
  v8.setFlagsFromString = console.log;
  syncBuiltinESMExports();`;

test.each([
  ['jaeger', 'cassandra', ['--heap-growing-percent=150']],
  ['jaeger', 'elasticsearch', ['--heap-growing-percent=60']],
  ['zipkin', 'mysql', []],
])("a task for %s on %s grows its heap as that store's bin does", async (schema, name, flags) => {
  // With no settings the store is loaded, but cannot be opened.
  const input = JSON.stringify({ job: { store: { schema, name }, config: null }, shards: [] });
  const args = ['--import', PRINT_V8_FLAGS, TASK];
  const { stdout } = await startProcess(process.execPath, args, {}, { input }).result;
  expect(stdout).toMatch(/^jsd:.*"failed".*TypeError/m);
  expect(stdout.split('\n').filter((line) => line.startsWith('--heap'))).toEqual(flags);
});
