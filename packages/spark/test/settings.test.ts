import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { Secrets, SettingsReader, silentLog } from '@jsd/kit';
import { tempDir } from '@jsd/testkit';
import { submitArguments } from '../src/launcher.ts';
import { passPrivately } from '../src/properties-file.ts';
import { parseSparkConf, readSparkConfig } from '../src/settings.ts';
import { groupShards } from '../src/spark-runner.ts';

function read(environment) {
  const settings = new SettingsReader(environment, new Secrets());
  const config = readSparkConfig('spark://master:7077', settings);
  settings.finish(silentLog);
  return { config, secrets: settings.secrets };
}

test.each([
  ['spark.a=1,spark.b=2', { 'spark.a': '1', 'spark.b': '2' }],
  ['spark.a = 1 , spark.b=,', { 'spark.a': '1', 'spark.b': '' }],
  ['spark.jars=a.jar,b.jar,spark.b=2', { 'spark.jars': 'a.jar,b.jar', 'spark.b': '2' }],
  ['spark.a=-agentlib:jdwp=x,server=y', { 'spark.a': '-agentlib:jdwp=x,server=y' }],
])('SPARK_CONF=%s', (text, properties) => {
  expect(parseSparkConf(text)).toEqual(properties);
});

test.each([
  ['spark.executor.memory', 'SPARK_CONF: write pairs such as'],
  ['spark.submit.deployMode=cluster', 'deployMode=cluster cannot work'],
])('SPARK_CONF=%s is refused', (text, message) => {
  expect(() => read({ SPARK_CONF: text })).toThrow(message);
});

test('SPARK_CONF overrides JAVA_OPTS, and a secret in either stays off the command line', () => {
  const { config, secrets } = read({
    JAVA_OPTS: '-Dspark.a=1 -Dspark.b=1 -Dspark.ssl.keyPassword=hunter2 -Djava.io.tmpdir=/scratch',
    SPARK_CONF: 'spark.b=2,spark.authenticate.secret=hunter3',
  });
  expect(submitArguments(config).join(' ')).toBe(
    '--master spark://master:7077 --deploy-mode client --conf spark.app.name=jsd --conf spark.a=1 --conf spark.b=2',
  );
  expect(Object.values(config.sensitiveProperties)).toEqual(['hunter2', 'hunter3']);
  expect(secrets.hide('hunter2 hunter3')).toBe('[hidden] [hidden]');
  expect(config.tempFolder).toBe('/scratch');
});

test("spark-submit gets the given variables, less jsd's own, and none of the host's", () => {
  const { config } = read({ JAVA_HOME: '/java', SPARK_HOME: '/spark', SPARK_CONF: 'spark.a=1' });
  expect(config.environment).toEqual({ JAVA_HOME: '/java', SPARK_HOME: '/spark' });
});

test.each([
  ['SPARK_HOME', (home) => home],
  ['SPARK_CONF_DIR', (home) => join(home, 'conf')],
  ['PATH', (home) => `/absent:${join(home, 'bin')}`],
])('secrets go in a private file, after the defaults that %s leads to', async (name, pathIn) => {
  const home = tempDir();
  for (const folder of ['bin', 'conf']) mkdirSync(join(home, folder));
  writeFileSync(join(home, 'bin/spark-submit'), '');
  writeFileSync(join(home, 'conf/spark-defaults.conf'), 'spark.a 1');
  const { config } = read({ [name]: pathIn(home), SPARK_CONF: 'spark.token=a\nspark.b' });
  const [flag, path] = await passPrivately(config, tempDir(), silentLog);
  expect([flag, statSync(path).mode & 0o777]).toEqual(['--properties-file', 0o600]);
  expect(readFileSync(path, 'utf8')).toBe('spark.a 1\n\nspark.token=a\\u000aspark.b\n');
});

test.each([
  { shards: 0, cores: 2, tasks: 0 },
  { shards: 64, cores: 2, tasks: 6 },
  { shards: 64, cores: 100, tasks: 64 },
  { shards: 1600, cores: 2, tasks: 100 },
])(
  '$shards shards on $cores cores make $tasks tasks, with each shard once',
  ({ shards, cores, tasks }) => {
    const planned = Array.from({ length: shards }, (_, index) => `shard ${index}`);
    const groups = groupShards(planned, cores);
    expect(groups).toHaveLength(tasks);
    expect(groups.flat()).toEqual([...planned.entries()]);
  },
);
