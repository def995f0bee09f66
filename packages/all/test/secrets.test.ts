import { chmodSync, statSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { jsdBin } from '@jsd/all';
import { settingsOf } from '@jsd/job';
import { SECRET_NAME } from '../../job/src/cli/setting-arguments.ts';
import { day, dayFile, fileWith, jsd, newStore } from './shop.ts';

test.each(
  [
    ['--es.password', 'hunter2'],
    ['--es.password', '--hunter2'],
    ['--es.password=', 'hunter2'],
    ['--es.password', '=', 'hunter2'],
    ['--es.password hunter2'],
    ['ES_PASSWORD=hunter2'],
    ['graph', '--mysql.pass', 'hunter2'],
    ['explain', '--es.api-key', 'hunter2'],
    ['diff', 'today', '--cassandra.password', 'hunter2'],
    ['check', '--es.nodes', 'https://ops:hunter2@127.0.0.1:1'],
    ['https://ops:hunter2@127.0.0.1:1'],
    ['--java.opts', '-Djavax.net.ssl.keyStorePassword=hunter2', '--out=graph.xls'],
  ].map((args) => ({ args })),
)('$args is refused without the secret', async ({ args }) => {
  const { code, stdout, stderr } = await jsd(args, newStore());
  expect(code).toBe(2);
  expect(stdout + stderr).not.toContain('hunter2');
});

test('every secret setting is known as one by its name', async () => {
  const names = (await settingsOf(jsdBin('')))
    .flatMap(({ settings }) => Object.values(settings).filter(({ secret }) => secret))
    .flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  expect(names).toContain('ES_PASSWORD');
  expect(names.filter((name) => !SECRET_NAME.test(name))).toEqual([]);
});

test("a setting's value may follow a space, and a day after a switch stays a day", async () => {
  const args = ['--jsd.max-skipped', '5%', '--jsd.span-links', day.day, '--dry-run'];
  const { summary } = await jsd(args, newStore());
  expect(summary).toMatchObject({ window: day.day, spans: 400 });
  expect(summary?.msg).not.toContain('JSD_SPAN_LINKS');
});

test.each([0o600, 0o664])('--out keeps the mode %d of the file that it replaces', async (mode) => {
  const out = fileWith('graph.json', '');
  chmodSync(out, mode);
  await jsd(['graph', dayFile, '--out', out]);
  expect([statSync(out).mode & 0o777, statSync(out).size > 0]).toEqual([mode, true]);
});
