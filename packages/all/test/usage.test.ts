import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { day, dayFile, jsd, newStore } from './shop.ts';

test.each([
  { args: [], env: { STORAGE: '' }, says: /No store is chosen\. Set STORAGE to one of cassandra/ },
  { args: [], env: { STORAGE: 'mongo' }, says: /STORAGE=mongo is not a store that jsd knows/ },
  { args: [], env: { STORAGE_TYPE: 'mysql' }, says: /STORAGE and STORAGE_TYPE are both set/ },
  { args: ['01/02/2026'], says: /"01\/02\/2026" is ambiguous/ },
  { args: ['grpah'], says: /"grpah" is neither a day nor a command/ },
  { args: ['--dryrun'], says: /Unknown option '--dryrun'/ },
  { args: ['--formta=json'], says: /--formta is neither a flag nor a setting/ },
  { args: ['check', '--replace'], says: /The check command has no --replace/ },
  { args: ['--out', 'graph.xls'], says: /The extension of "graph.xls" names no format/ },
  { args: ['--schedule', 'hourly'], says: /--schedule must be a cron pattern/ },
  {
    args: ['2026-02-30', '--format', 'xml'],
    env: { JSD_SELF_LINKS: 'perhaps', SPARK_MASTER: 'mesos://m' },
    says: /--format must be.*\n.*is not a day.*\nJSD_SELF_LINKS.*\nSPARK_MASTER/,
  },
])('$args with $env exits 2 and stores nothing', async ({ args, env, says }) => {
  const store = newStore();
  const { code, logs, stdout } = await jsd(args, { ...store, ...env });
  expect(logs).toMatchObject([{ level: 'error', msg: expect.stringMatching(says) }]);
  expect([code, stdout, readdirSync(store.JSD_LINKS_DIR)]).toEqual([2, '', []]);
});

test('settings may come as arguments, and unknown dotted ones are only noted', async () => {
  const { summary, logs } = await jsd([
    ...['--storage=FILES', `--jsd.files=${dayFile}`, '--log.level=x', '--dry-run'],
    day.day.replaceAll('-', '/'),
  ]);
  expect(logs[0]).toMatchObject({ level: 'warn', msg: expect.stringContaining('--log.level') });
  expect(summary).toMatchObject({ spans: 400 });
});

test('an argument overrides DATE', async () => {
  const { summary } = await jsd([day.day], { ...newStore(), DATE: '2020-01-01' });
  expect(summary).toMatchObject({ window: day.day, spans: 400 });
});

test("Zipkin's log level silences the summary", async () => {
  const { code, stderr } = await jsd(['graph', dayFile], { ZIPKIN_LOG_LEVEL: 'WARN' });
  expect([code, stderr]).toEqual([0, '']);
});

test('the quick help is the help that a command gives', async () => {
  const [quick, full] = await Promise.all([jsd(['--help']), jsd(['help'])]);
  expect(quick.stdout).toContain('help settings');
  expect(quick.stdout).toBe(full.stdout);
});

test("--version is the package's", async () => {
  const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
  expect((await jsd(['--version'])).stdout).toBe(`${version}\n`);
});
