import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { runTool, systemCommand } from './install.ts';
import { type Control, privateServer, type Recipe, sharedServer } from './server.ts';
import { dataFlags, type SqlServer, serverFlags, sqlServerAt } from './sql-server.ts';

export interface MariaDbOptions {
  /** More flags for mariadbd. */
  readonly args?: readonly string[];
}

export async function sharedMariaDb(): Promise<SqlServer> {
  return sqlServerAt(await sharedServer(recipe({})));
}

export async function startMariaDb(options: MariaDbOptions = {}): Promise<SqlServer & Control> {
  const server = await privateServer(recipe(options));
  return { ...server, ...sqlServerAt(server) };
}

export const installMariaDb = (): Promise<string> => systemCommand('mariadbd', 'mariadb-server');

function recipe({ args = [] }: MariaDbOptions): Recipe {
  return {
    name: 'mariadb',
    async prepare(site) {
      const file = await installMariaDb();
      if (!existsSync(join(site.dir, 'data'))) {
        await runTool('mariadb-install-db', [...dataFlags(site), '--skip-test-db']);
      }
      const sizes = site.kept ? ['--innodb-buffer-pool-size=2G', '--innodb-log-file-size=1G'] : [];
      return { file, args: [...serverFlags(site), ...sizes, ...args] };
    },
    isReady: (_site, log) => log.includes('ready for connections'),
  };
}
