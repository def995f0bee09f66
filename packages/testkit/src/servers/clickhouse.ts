import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY } from '../paths.ts';
import type { Container } from './container.ts';
import { cached, runTool, unpackDebian } from './install.ts';
import {
  type Address,
  type Control,
  privateServer,
  type Recipe,
  type Site,
  sharedServer,
} from './server.ts';

const VERSION = '26.9';
const FRONT = join(REPOSITORY, 'packages/testkit/python/clickhouse-front.py');
// Midnight UTC lies in the previous day's partition here.
const TIME_ZONE = 'America/Los_Angeles';

export const CLICKHOUSE_PASSWORD = 'p@ss:wörd';

/** Accounts, by the settings of their profiles. All but `default` have `CLICKHOUSE_PASSWORD`. */
const PROFILES = {
  default: {},
  reader: { readonly: 1 },
  cramped: { max_memory_usage: 1_000_000 },
  lenient: { max_rows_to_group_by: 5, group_by_overflow_mode: 'any' },
  skipping: { skip_unavailable_shards: 1 },
  capped: { limit: 3 },
  rationed: { max_result_rows: 4000, max_block_size: 500 },
  cut: { max_result_rows: 1000, max_block_size: 500, result_overflow_mode: 'break', readonly: 1 },
  locked: { skip_unavailable_shards: 1, readonly: 1 },
  filtered: { additional_table_filters: "{'spans':'duration > 1000000'}" },
};

export interface ClickHouseOptions {
  /**
   * More elements for each account, such as `grants` and the row policies in `databases`. chDB runs
   * every statement as one account, so they cannot differ by login.
   */
  readonly account?: object | undefined;
}

/**
 * The official image where Docker answers, and otherwise chDB behind an HTTP front. The cluster
 * `whole` is this server alone. `halved` has a second shard, whose address a test must hold.
 */
export const sharedClickHouse = (): Promise<Address> => sharedServer({ ...chdb({}), container });

/** Always chDB. Its `sparePort` is the native port. A restart reads `options` again. */
export const startClickHouse = (options: ClickHouseOptions = {}): Promise<Site & Control> =>
  privateServer(chdb(options));

/** Too old for either table of spans, but a real server, with the real HTTP interface. */
export const startDebianClickHouse = (): Promise<Site & Control> => privateServer(debian);

export const installChdb = (): Promise<string> =>
  cached(`chdb-${VERSION}`, (dir) =>
    runTool('python3', [
      ...['-m', 'pip', 'install', '--no-deps', '--no-compile', `--target=${dir}`],
      `chdb-core==${VERSION}.0`,
    ]),
  );

export const installDebianClickHouse = () => unpackDebian('clickhouse-server');

/** Runs a statement without jsd or its client library. */
export async function clickHouseSql({ host, port }: Address, statement: string): Promise<string> {
  const request = { method: 'POST', body: statement, headers: { connection: 'close' } };
  const reply = await fetch(`http://${host}:${port}`, request);
  const text = await reply.text();
  if (!reply.ok) throw new Error(`${statement.slice(0, 200)}: ${text}`);
  return text;
}

const isReady = async (site: Site) => (await clickHouseSql(site, 'SELECT 1')) === '1\n';

function chdb(options: ClickHouseOptions): Recipe {
  return {
    name: `chdb-${VERSION}`,
    async prepare(site) {
      const config = join(site.dir, 'config.xml');
      const clickhouse = { ...configOf(site, options), users_config: config };
      writeFileSync(config, xml({ clickhouse }));
      return {
        file: 'python3',
        args: [FRONT, config, join(site.dir, 'data')],
        env: { PYTHONPATH: await installChdb(), TZ: TIME_ZONE },
      };
    },
    isReady,
  };
}

function container(site: Site): Container {
  const path = '/etc/jsd/config.xml';
  const logger = { console: 1, level: 'warning' };
  const clickhouse = { ...configOf(site, {}), path: '/var/lib/clickhouse/', logger };
  return {
    image: `clickhouse/clickhouse-server:${VERSION}`,
    files: { [path]: xml({ clickhouse }) },
    env: { CLICKHOUSE_CONFIG: path, CLICKHOUSE_SKIP_USER_SETUP: '1' },
  };
}

const debian: Recipe = {
  name: 'clickhouse-debian',
  async prepare(site) {
    const config = join(site.dir, 'config.xml');
    const user = {
      password: '',
      networks: { ip: site.host },
      profile: 'default',
      quota: 'default',
    };
    const yandex = {
      ...portsOf(site),
      path: `${site.dir}/data/`,
      mark_cache_size: 1 << 20,
      logger: { console: 1, level: 'warning' },
      users_config: config,
      users: { default: user },
      profiles: { default: {} },
      quotas: { default: {} },
    };
    writeFileSync(config, xml({ yandex }));
    const { root, env } = await installDebianClickHouse();
    return { file: join(root, 'usr/sbin/clickhouse-server'), args: [`--config=${config}`], env };
  },
  isReady,
};

function portsOf({ host, port, sparePort }: Site): object {
  return { listen_host: host, http_port: port, tcp_port: sparePort };
}

function configOf(site: Site, { account }: ClickHouseOptions): object {
  const shardAt = (host: string) => ({ replica: { host, port: site.sparePort } });
  const [here, elsewhere] = [site.host, '127.0.0.2'].map(shardAt);
  const users = Object.keys(PROFILES).map((profile) => {
    const password = profile === 'default' ? '' : CLICKHOUSE_PASSWORD;
    return [profile, { password, networks: { ip: site.host }, profile, ...account }];
  });
  return {
    ...portsOf(site),
    timezone: TIME_ZONE,
    macros: { shard: 1, replica: 'only' },
    remote_servers: { whole: { shard: here }, halved: { shard: [here, elsewhere] } },
    profiles: PROFILES,
    users: Object.fromEntries(users),
  };
}

function xml(elements: object): string {
  return Object.entries(elements)
    .flatMap(([tag, value]) => [value].flat().map((each) => [tag, each]))
    .map(([tag, value]) => `<${tag}>${typeof value === 'object' ? xml(value) : value}</${tag}>`)
    .join('');
}
