import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { condaForge, runTool } from './install.ts';
import { type Recipe, sharedServer } from './server.ts';
import { dataFlags, type SqlServer, serverFlags, sqlServerAt } from './sql-server.ts';

const VERSION = process.env.MYSQL_VERSION || '8.4.2';

export async function sharedMySql(): Promise<SqlServer> {
  return sqlServerAt(await sharedServer(recipe));
}

export const installMySql = (): Promise<string> => condaForge('mysql-server', VERSION);

const recipe: Recipe = {
  name: `mysql-${VERSION}`,
  async prepare(site) {
    const home = await installMySql();
    const [file, base] = [join(home, 'bin/mysqld'), `--basedir=${home}`];
    if (!existsSync(join(site.dir, 'data'))) {
      await runTool(file, [...dataFlags(site), base, '--initialize-insecure']);
    }
    // The X plugin would listen on a port of its own, on every interface.
    const flags = [base, '--loose-mysqlx=OFF', '--skip-log-bin', '--local-infile'];
    return { file, args: [...serverFlags(site), ...flags] };
  },
  isReady: (_site, log) => log.includes('ready for connections'),
};
