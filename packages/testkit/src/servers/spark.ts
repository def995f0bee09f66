import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { requestJson } from '../http.ts';
import { cached, runTool } from './install.ts';
import { javaHome } from './java.ts';
import { LOOPBACK } from './ports.ts';
import { type Control, privateServer, type Recipe, type Site } from './server.ts';

const VERSION = '4.3.0';

export interface SparkApplication {
  readonly id: string;
  readonly name: string;
  readonly state: string;
}

export interface SparkCluster {
  readonly url: string;
  /** What a launcher needs in order to use it. */
  readonly env: Readonly<Record<string, string>>;
  /** Resolves once the master knows the worker, which has one core. */
  addWorker(): Promise<Site & Control>;
  applications(): Promise<{ activeapps: SparkApplication[]; completedapps: SparkApplication[] }>;
  stop(): Promise<void>;
}

/** A standalone master with no worker yet. */
export async function startSpark(): Promise<SparkCluster> {
  const env = {
    SPARK_HOME: await installSpark(),
    JAVA_HOME: javaHome(17),
    SPARK_LOCAL_IP: LOOPBACK,
  };
  const daemon = (role: string, ready: RegExp, args: (site: Site) => string[]): Recipe => ({
    name: `spark-${role.toLowerCase()}`,
    prepare: async (site) => ({
      file: join(env.SPARK_HOME, 'bin/spark-class'),
      args: [
        `org.apache.spark.deploy.${role.toLowerCase()}.${role}`,
        ...['--host', site.host, '--port', `${site.port}`, '--webui-port', `${site.sparePort}`],
        ...args(site),
      ],
      env: {
        ...env,
        LANG: 'C',
        SPARK_LOCAL_DIRS: site.dir,
        SPARK_DAEMON_JAVA_OPTS: '-XX:TieredStopAtLevel=1 -Dspark.master.rest.enabled=false',
      },
    }),
    isReady: (_site, log) => ready.test(log),
  });
  const master = await privateServer(daemon('Master', /elected leader/, () => []));
  const url = `spark://${master.host}:${master.port}`;
  const servers = [master];
  return {
    url,
    env: { ...env, SPARK_MASTER: url },
    async addWorker() {
      const worker = await privateServer(
        daemon('Worker', /Successfully registered with master/, ({ dir }) => [
          ...['--cores', '1', '--memory', '1g', '--work-dir', join(dir, 'work'), url],
        ]),
      );
      servers.push(worker);
      return worker;
    },
    applications: () => requestJson('GET', `http://${master.host}:${master.sparePort}/json/`),
    async stop() {
      await Promise.all(servers.map((server) => server.stop()));
    },
  };
}

/** The path of a `SPARK_HOME`. PyPI's source archive holds one; `pip install` would take minutes. */
export async function installSpark(): Promise<string> {
  const home = await cached(`spark-${VERSION}`, async (dir) => {
    const name = `pyspark-${VERSION}`;
    await runTool('python3', ['-m', 'pip', 'download', '--no-deps', `pyspark==${VERSION}`], dir);
    const parts = [`${name}/deps`, `${name}/lib`];
    await runTool('tar', ['-xzf', `${name}.tar.gz`, '--strip-components=1', ...parts], dir);
    rmSync(join(dir, `${name}.tar.gz`));
    mkdirSync(join(dir, 'deps/python'));
    renameSync(join(dir, 'lib'), join(dir, 'deps/python/lib'));
  });
  return join(home, 'deps');
}
