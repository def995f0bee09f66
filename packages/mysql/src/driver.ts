import type { StoreDriver } from '@jsd/kit';
import { checkDatabase } from './check.ts';
import { Database } from './database.ts';
import { readLayout } from './layout.ts';
import { MysqlLinkStore } from './link-store.ts';
import { type MysqlConfig, mysqlSettings, readConfig } from './settings.ts';
import { MysqlTraceSource } from './trace-source.ts';

export const zipkinMysql: StoreDriver<MysqlConfig> = {
  settings: mysqlSettings,
  configure: readConfig,
  async open(config, context) {
    const database = new Database(config, context);
    const layout = await readLayout(database, context.signal);
    return {
      source: new MysqlTraceSource(database, layout, context),
      links: new MysqlLinkStore(database),
      defaultWindow: undefined,
      check: (_, signal) => checkDatabase(database, layout, signal),
      // Each piece of work closes the connection that it opened.
      close: async () => {},
    };
  },
};
