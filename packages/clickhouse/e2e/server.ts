import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Address,
  cached,
  privateServer,
  REPOSITORY,
  type Recipe,
  runTool,
  sharedServer,
} from '@jsd/testkit';

const VERSION = '26.9';
// Midnight UTC lies in the previous day's partition here.
const TIME_ZONE = 'America/Los_Angeles';

export const PASSWORD = 'p@ss:wörd';

/** Accounts, by the settings of their profiles. All but `default` have `PASSWORD`. */
const PROFILES = {
  default: {},
  reader: { readonly: 1 },
  cramped: { max_memory_usage: 1_000_000 },
  lenient: { max_rows_to_group_by: 5, group_by_overflow_mode: 'any', skip_unavailable_shards: 1 },
  capped: { limit: 3 },
  rationed: { max_result_rows: 4000, max_block_size: 500 },
  cut: { max_result_rows: 1000, max_block_size: 500, result_overflow_mode: 'break', readonly: 1 },
  locked: { skip_unavailable_shards: 1, readonly: 1 },
};

export interface ServerOptions {
  /** In place of all rights. chDB runs every statement as one account, so they bind every login. */
  grants?: readonly string[];
}

export const xml = (entries): string =>
  Object.entries(entries)
    .flatMap(([tag, value]) => [value].flat().map((each) => [tag, each]))
    .map(([tag, value]) => `<${tag}>${typeof value === 'object' ? xml(value) : value}</${tag}>`)
    .join('');

function serverConfig({ host, port, sparePort }) {
  const here = { replica: { host, port: sparePort } };
  // The server holds this port on one loopback address only, so nothing answers on another.
  const down = { replica: { host: '127.0.0.2', port: sparePort } };
  return {
    listen_host: host,
    http_port: port,
    tcp_port: sparePort,
    timezone: TIME_ZONE,
    remote_servers: { whole: { shard: here }, halved: { shard: [here, down] } },
  };
}

function accounts({ grants }: ServerOptions) {
  const users = Object.keys(PROFILES).map((name) => [
    name,
    {
      password: name === 'default' ? '' : PASSWORD,
      networks: { ip: '127.0.0.1' },
      profile: name,
      ...(grants && { grants: { query: grants } }),
    },
  ]);
  return { profiles: PROFILES, users: Object.fromEntries(users) };
}

const installChdb = (): Promise<string> =>
  cached(`chdb-${VERSION}`, (dir) =>
    runTool('python3', [
      ...['-m', 'pip', 'install', '--no-deps', '--no-compile', `--target=${dir}`],
      `chdb-core==${VERSION}.0`,
    ]),
  );

function chdbRecipe(options: ServerOptions): Recipe {
  return {
    name: `clickhouse-${VERSION}`,
    async prepare(site) {
      const config = join(site.dir, 'config.xml');
      writeFileSync(config, xml({ clickhouse: { ...serverConfig(site), ...accounts(options) } }));
      return {
        file: 'python3',
        args: [join(REPOSITORY, 'packages/clickhouse/e2e/front.py'), config, `${site.dir}/data`],
        env: { PYTHONPATH: await installChdb(), TZ: TIME_ZONE },
      };
    },
    isReady: async (site) => (await sql(site, 'SELECT 1')) === '1\n',
  };
}

const container: Recipe['container'] = (site) => ({
  image: `clickhouse/clickhouse-server:${VERSION}`,
  files: {
    '/etc/jsd/config.xml': xml({
      clickhouse: {
        ...serverConfig(site),
        ...accounts({}),
        path: '/var/lib/clickhouse/',
        logger: { console: 1, level: 'warning' },
      },
    }),
  },
  env: { CLICKHOUSE_CONFIG: '/etc/jsd/config.xml', CLICKHOUSE_SKIP_USER_SETUP: '1' },
});

export const sharedClickHouse = () => sharedServer({ ...chdbRecipe({}), container });

/** Its `sparePort` is the native port. A restart reads `options` again. */
export const startClickHouse = (options: ServerOptions = {}) => privateServer(chdbRecipe(options));

export const urlOf = ({ host, port }: Address): string => `http://${host}:${port}`;

/** Runs a statement without jsd or its client library. */
export async function sql(server: Address, statement: string): Promise<string> {
  const request = { method: 'POST', body: statement, headers: { connection: 'close' } };
  const reply = await fetch(urlOf(server), request);
  const text = await reply.text();
  if (!reply.ok) throw new Error(`${statement.slice(0, 200)}: ${text}`);
  return text;
}
