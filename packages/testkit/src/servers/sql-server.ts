import { writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import type { Connection, ConnectionOptions } from 'mysql2/promise';
import type { Address, Site } from './server.ts';

const ADMIN = { user: 'admin', password: 'admin-password' };

/** MySQL or MariaDB. */
export interface SqlServer extends Address {
  /** An account with every right. */
  readonly user: string;
  readonly password: string;
  /** A connection on that account, which takes several statements at once. The caller ends it. */
  connect(options?: ConnectionOptions): Promise<Connection>;
}

export function sqlServerAt({ host, port }: Address): SqlServer {
  const account = { host, port, ...ADMIN };
  async function connect(options?: ConnectionOptions): Promise<Connection> {
    const { createConnection } = await import('mysql2/promise');
    const defaults = { multipleStatements: true, allowPublicKeyRetrieval: true };
    return createConnection({ ...account, ...defaults, ...options });
  }
  return { ...account, connect };
}

/** The flags that must come first, for either server and for what makes its data folder. */
export function dataFlags({ dir }: Site): string[] {
  // A server that starts deletes the temporary tables in its `tmpdir`, even another server's.
  return [
    '--no-defaults',
    `--datadir=${join(dir, 'data')}`,
    `--user=${userInfo().username}`,
    `--tmpdir=${dir}`,
  ];
}

/** The flags that either server runs with. Writes the script that makes the account. */
export function serverFlags(site: Site): string[] {
  const script = join(site.dir, 'init.sql');
  writeFileSync(
    script,
    `CREATE USER IF NOT EXISTS ${ADMIN.user} IDENTIFIED BY '${ADMIN.password}';\n` +
      `GRANT ALL ON *.* TO ${ADMIN.user} WITH GRANT OPTION;\n`,
  );
  return [
    ...dataFlags(site),
    `--bind-address=${site.host}`,
    `--port=${site.port}`,
    '--socket=server.sock',
    `--init-file=${script}`,
    '--skip-name-resolve',
    // Otherwise a few cut connections get the host banned.
    '--max-connect-errors=1000000',
    '--max-allowed-packet=256M',
    '--innodb-flush-log-at-trx-commit=2',
  ];
}
