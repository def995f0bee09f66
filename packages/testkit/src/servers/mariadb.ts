import { existsSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import type { Connection, ConnectionOptions } from 'mysql2/promise';
import { runTool, systemCommand } from './install.ts';
import { type Address, type Control, privateServer, type Recipe, sharedServer } from './server.ts';

const ADMIN = { user: 'admin', password: 'admin-password' };

export interface MariaDb extends Address {
  /** An account with every right. */
  readonly user: string;
  readonly password: string;
  /** A connection on that account, which takes several statements at once. The caller ends it. */
  connect(options?: ConnectionOptions): Promise<Connection>;
}

export interface MariaDbOptions {
  /** More flags for mariadbd. */
  readonly args?: readonly string[];
}

export async function sharedMariaDb(): Promise<MariaDb> {
  return mariaDbAt(await sharedServer(recipe({})));
}

export async function startMariaDb(options: MariaDbOptions = {}): Promise<MariaDb & Control> {
  const server = await privateServer(recipe(options));
  return { ...server, ...mariaDbAt(server) };
}

function mariaDbAt({ host, port }: Address): MariaDb {
  const account = { host, port, ...ADMIN };
  async function connect(options?: ConnectionOptions): Promise<Connection> {
    const { createConnection } = await import('mysql2/promise');
    return createConnection({ ...account, multipleStatements: true, ...options });
  }
  return { ...account, connect };
}

export const installMariaDb = (): Promise<string> => systemCommand('mariadbd', 'mariadb-server');

function recipe({ args = [] }: MariaDbOptions): Recipe {
  return {
    name: 'mariadb',
    async prepare({ dir, host, port, kept }) {
      const file = await installMariaDb();
      const data = join(dir, 'data');
      const common = ['--no-defaults', `--datadir=${data}`, `--user=${userInfo().username}`];
      if (!existsSync(data)) await runTool('mariadb-install-db', [...common, '--skip-test-db']);
      writeFileSync(
        join(dir, 'init.sql'),
        `GRANT ALL ON *.* TO ${ADMIN.user} IDENTIFIED BY '${ADMIN.password}' WITH GRANT OPTION;\n`,
      );
      const settings = [
        `--bind-address=${host}`,
        `--port=${port}`,
        '--socket=mariadb.sock',
        `--init-file=${dir}/init.sql`,
        '--skip-name-resolve',
        // Otherwise a few cut connections get the host banned.
        '--max-connect-errors=1000000',
        '--max-allowed-packet=256M',
        '--innodb-flush-log-at-trx-commit=2',
        ...(kept ? ['--innodb-buffer-pool-size=2G', '--innodb-log-file-size=1G'] : []),
      ];
      return { file, args: [...common, ...settings, ...args] };
    },
    isReady: (_site, log) => log.includes('ready for connections'),
  };
}
