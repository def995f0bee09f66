import { retry, type StoreContext } from '@jsd/kit';
import { Connection } from './connection.ts';
import { errorNumberOf, explainFailure, isTransient, SERVER_ERRORS } from './failures.ts';
import type { MysqlConfig } from './settings.ts';

/** Work on one database: retried on a new connection, and failing only with a `StoreError`. */
export class Database {
  readonly config: MysqlConfig;
  readonly #context: StoreContext;

  constructor(config: MysqlConfig, context: StoreContext) {
    this.config = config;
    this.#context = context;
  }

  /** For messages. */
  label(table: string): string {
    return `${this.config.database}.${table}`;
  }

  /** The caller closes it. */
  async connect(signal: AbortSignal | undefined): Promise<Connection> {
    // Loaded only now, so that --help and wrong settings do not wait for it.
    const { default: mysql2 } = await import('mysql2');
    signal?.throwIfAborted();
    const connection = new Connection(
      mysql2.createConnection,
      this.config,
      this.#context.timeoutMs,
      signal,
    );
    try {
      await connection.ready();
      return connection;
    } catch (error) {
      connection.close();
      throw error;
    }
  }

  /** Runs `work` on a connection of its own, and again from the start after a passing failure. */
  use<T>(
    what: string,
    signal: AbortSignal | undefined,
    work: (connection: Connection) => Promise<T>,
  ): Promise<T> {
    return this.retry(what, signal, async () => {
      const connection = await this.connect(signal);
      try {
        return await work(connection);
      } finally {
        connection.close();
      }
    });
  }

  retry<T>(what: string, signal: AbortSignal | undefined, attempt: () => Promise<T>): Promise<T> {
    const { retries, log } = this.#context;
    return retry(attempt, {
      what,
      retries,
      log,
      signal,
      isTransient: (error) => isTransient(error, this.config),
      explain: (error) => explainFailure(error, what, this.config),
    });
  }

  /** Zipkin runs on the schemas of its older releases, which lack some columns. */
  hasColumn(table: string, column: string, signal?: AbortSignal): Promise<boolean> {
    return this.use(`Reading ${this.label(table)}`, signal, async (connection) => {
      try {
        await connection.query(`SELECT ${column} FROM ${table} LIMIT 0`);
        return true;
      } catch (error) {
        if (errorNumberOf(error) === SERVER_ERRORS.noColumn) return false;
        throw error;
      }
    });
  }
}
