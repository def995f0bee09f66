import { UsageError } from '@jsd/core';
import { readJavaOptions, type SettingsReader, settingGroup, types } from '@jsd/kit';

/** What Spark itself hides in its UI and event log: the default of `spark.redaction.regex`. */
const SENSITIVE = /secret|password|token|access[.]?key/i;

type SparkProperties = Readonly<Record<string, string>>;

export const sparkSettings = settingGroup('Spark', {
  home: {
    name: 'SPARK_HOME',
    type: types.text,
    help: 'The folder in which Spark is installed. If it is not set, jsd looks for `spark-submit` on the PATH.',
  },
  properties: {
    name: 'SPARK_CONF',
    type: types.parsed(parseSparkConf),
    help: 'Spark properties, as `name=value,name=value`. A value may contain commas. They override `-Dspark.*` in `JAVA_OPTS`.',
  },
  node: {
    name: 'JSD_SPARK_NODE',
    type: types.text,
    help: 'The path of Node 20.19 or newer on the executors. If it is not set, jsd sends its own Node binary with the job.',
  },
  patienceMs: {
    name: 'JSD_SPARK_TIMEOUT',
    type: types.durationMs.refine((ms) => ms > 0, 'must be more than 0'),
    default: '2m',
    help: 'How long to wait for the Spark master to answer, and for an executor whenever the job has none.',
  },
});

export interface SparkConfig {
  readonly masterUrl: string;
  readonly home: string | undefined;
  readonly node: string | undefined;
  readonly patienceMs: number;
  readonly tempFolder: string | undefined;
  readonly properties: SparkProperties;
  /** These go in a private file, since anyone on the machine can read a command line. */
  readonly sensitiveProperties: SparkProperties;
  /** The given variables, less jsd's own settings, which hold secrets and are of no use to Spark. */
  readonly environment: NodeJS.ProcessEnv;
}

export function readSparkConfig(masterUrl: string, settings: SettingsReader): SparkConfig {
  const { home, node, patienceMs, properties: listed } = settings.read(sparkSettings);
  const system = readJavaOptions(settings);
  const fromJava = Object.entries(system).filter(([key]) => key.startsWith('spark.'));
  const properties: Record<string, string> = { 'spark.app.name': 'jsd' };
  const sensitiveProperties: Record<string, string> = {};
  for (const [key, value] of [...fromJava, ...Object.entries(listed ?? {})]) {
    if (SENSITIVE.test(key)) settings.secrets.add(value);
    // The command line would win over the file.
    delete properties[key];
    (SENSITIVE.test(`${key}=${value}`) ? sensitiveProperties : properties)[key] = value;
  }
  if (properties['spark.submit.deployMode']?.toLowerCase() === 'cluster') {
    settings.reject(
      "spark.submit.deployMode=cluster cannot work: Spark's driver must run beside jsd, which adds up and writes. Remove it.",
    );
  }
  return {
    ...{ masterUrl, home, node, patienceMs, properties, sensitiveProperties },
    tempFolder: system['java.io.tmpdir'],
    environment: { ...settings.others(), SPARK_HOME: home },
  };
}

/** A comma starts a new pair only before a dotted key, so `a.b=x,server=y` is one property. */
export function parseSparkConf(text: string): SparkProperties {
  const pairs = text.replace(/,$/, '').split(/,(?=\s*[\w-]+\.[\w./-]+\s*=)/);
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, key, value = ''] = /^\s*([\w./-]+)\s*=(.*)$/s.exec(pair) ?? [];
      if (key === undefined) {
        throw new UsageError('write pairs such as spark.executor.memory=1g,spark.cores.max=8.');
      }
      return [key, value.trim()];
    }),
  );
}
