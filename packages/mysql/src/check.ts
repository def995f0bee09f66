import type { Finding } from '@jsd/core';
import { finding, tlsFinding } from '@jsd/kit';
import type { Row } from './connection.ts';
import type { Database } from './database.ts';
import type { SpanLayout } from './layout.ts';
import { LINK_TABLE, NO_ERROR_COUNTS } from './link-store.ts';
import { SpanQueries } from './queries.ts';
import { addressOf } from './settings.ts';

export async function checkDatabase(
  database: Database,
  layout: SpanLayout,
  signal: AbortSignal,
): Promise<Finding[]> {
  const { config } = database;
  const links = database.label(LINK_TABLE);
  const ask = (what: string, sql: string): Promise<Row[]> =>
    database.use(what, signal, (connection) => connection.query(sql));

  return [
    await finding('connection', async () => {
      const [[version, account] = []] = await ask('Connecting', 'SELECT VERSION(), CURRENT_USER()');
      return `MySQL ${version} at ${addressOf(config)}, as ${account}.`;
    }),
    tlsFinding(config.tls, 'MYSQL_USE_SSL=true'),
    await finding('read', async () => {
      const tables = `${database.label('zipkin_spans')} and ${database.label('zipkin_annotations')}`;
      // The run's own statement, for no time at all, needs the rights on the very same columns.
      const nothing = new SpanQueries(layout).inWindow(
        { fromUs: 0, toUs: 0 },
        { first: '0', last: '0' },
      );
      await ask(`Reading ${tables}`, nothing);
      return `May read ${tables}.`;
    }),
    await finding('schema', async () => {
      if (!(await database.hasColumn(LINK_TABLE, 'error_count', signal))) {
        return { status: 'warn', detail: `${links} ${NO_ERROR_COUNTS}` };
      }
      const [[engine] = []] = await ask(
        'Reading the schema',
        'SELECT engine FROM information_schema.tables JOIN information_schema.engines USING (engine) ' +
          `WHERE table_schema = DATABASE() AND table_name = '${LINK_TABLE}' AND transactions = 'NO'`,
      );
      if (engine === undefined) {
        return `Trace ids have ${layout.hasTraceIdHigh ? 128 : 64} bits, and links go to ${links}.`;
      }
      return {
        status: 'warn',
        detail: `${links} is a ${engine} table, which has no transactions: a run that is cut off can leave part of a day. To change it: ALTER TABLE ${LINK_TABLE} ENGINE=InnoDB.`,
      };
    }),
    await finding('write', async () => {
      // The server tests the rights before it finds that these statements touch no row.
      await ask(`Writing to ${links}`, `DELETE FROM ${LINK_TABLE} WHERE FALSE`);
      await ask(
        `Writing to ${links}`,
        `INSERT INTO ${LINK_TABLE} (day, parent, child) SELECT CURRENT_DATE, '', '' FROM DUAL WHERE FALSE ON DUPLICATE KEY UPDATE call_count = 0`,
      );
      return `May write ${links}.`;
    }),
  ];
}
