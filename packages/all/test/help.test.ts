import { expect, test } from '@jest/globals';
import { dayFile, jsd } from './shop.ts';

const linesOf = (text) => text.trimEnd().split('\n');

test('--help fits a screen of 80 by 24', async () => {
  const lines = linesOf((await jsd(['--help'])).stdout);
  expect(lines.length).toBeLessThan(24);
  expect(lines.filter((line) => line.length > 80)).toEqual([]);
});

test("a command's help has its own flags, and examples", async () => {
  const [flag, word] = await Promise.all([jsd(['diff', '--help']), jsd(['help', 'DIFF'])]);
  expect(flag.stdout).toMatch(
    /Usage: jsd diff A B.*--exit-code.*Examples:.*jsd diff yesterday today/s,
  );
  expect(flag.stdout).not.toContain('--replace');
  expect(word.stdout).toBe(flag.stdout);
});

test("the settings of one store are the general ones and that store's", async () => {
  const { stdout } = await jsd(['help', 'settings', 'MySQL']);
  expect(stdout).toMatch(/JSD_TIMEOUT.*MYSQL_HOST/s);
  expect(stdout).not.toContain('CASSANDRA_KEYSPACE');
});

test.each([
  { args: ['grpah'], says: 'Did you mean graph?' },
  { args: ['yesturday'], says: 'Did you mean yesterday?' },
  { args: ['--dryrun'], says: 'Did you mean --dry-run?' },
  { args: ['help', 'settings', 'casandra'], says: 'Did you mean cassandra?' },
  { args: ['help', 'setings'], says: 'Did you mean settings?' },
  { args: ['traces.json'], says: 'run: jsd graph traces.json' },
  { args: ['packages'], says: 'run: jsd graph packages' },
])('$args: $says', async ({ args, says }) => {
  const { code, errors } = await jsd(args);
  expect([code, errors[0]?.msg]).toEqual([2, expect.stringContaining(says)]);
});

test("a mistyped variable is a warning; another store's, or a Service's, is not", async () => {
  const { code, logs } = await jsd(['graph', dayFile], {
    JSD_SELFLINKS: 'false',
    JSD_CASSANDRA_CONSISTENCY: 'ONE',
    JSD_METRICS_FILE: 'unused.prom',
    JSD_SERVICE_HOST: '10.0.0.1',
    JSD_PORT_80_TCP_ADDR: '10.0.0.1',
  });
  expect(code).toBe(0);
  expect(logs.filter(({ level }) => level === 'warn').map(({ msg }) => msg)).toEqual([
    'JSD_SELFLINKS is ignored: it is no setting of jsd. Did you mean JSD_SELF_LINKS?',
  ]);
});
