import type { RowDataPacket } from 'mysql2/promise';
import { startMariaDb } from './mariadb.ts';
import type { Control } from './server.ts';
import type { SqlServer } from './sql-server.ts';

export interface MariaDbPair {
  readonly primary: SqlServer & Control;
  readonly replica: SqlServer & Control;
  onReplica(sql: string): Promise<RowDataPacket[]>;
  /** Starts replication if it has been stopped, and returns once the replica has every write. */
  catchUp(): Promise<void>;
  stop(): Promise<void>;
}

/** A primary, and a replica that follows it. */
export async function startMariaDbPair(): Promise<MariaDbPair> {
  const [primary, replica] = await Promise.all([
    startMariaDb({ args: ['--server-id=1', '--log-bin=binlog', '--binlog-format=ROW'] }),
    startMariaDb({ args: ['--server-id=2'] }),
  ]);
  const onReplica = (sql: string) => queryOnce(replica, sql);
  const position = async () => (await queryOnce(primary, 'SHOW MASTER STATUS'))[0];
  const start = await position();
  await onReplica(`CHANGE MASTER TO MASTER_HOST = '${primary.host}', MASTER_PORT = ${primary.port},
    MASTER_USER = '${primary.user}', MASTER_PASSWORD = '${primary.password}', MASTER_CONNECT_RETRY = 1,
    MASTER_LOG_FILE = '${start?.File}', MASTER_LOG_POS = ${start?.Position}, MASTER_USE_GTID = no`);
  return {
    primary,
    replica,
    onReplica,
    async catchUp() {
      const end = await position();
      await onReplica('START SLAVE');
      const [waited] = await onReplica(
        `SELECT MASTER_POS_WAIT('${end?.File}', ${end?.Position}, 120) AS events`,
      );
      if ((waited?.events ?? -1) < 0) throw new Error(`The replica is stuck:\n${replica.log()}`);
    },
    async stop() {
      await Promise.all([primary.stop(), replica.stop()]);
    },
  };
}

async function queryOnce(server: SqlServer, sql: string): Promise<RowDataPacket[]> {
  const connection = await server.connect();
  const [rows] = await connection.query<RowDataPacket[]>(sql).finally(() => connection.end());
  return rows;
}
