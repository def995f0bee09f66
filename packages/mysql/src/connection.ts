import { randomUUID } from 'node:crypto';
import { connect, type Socket } from 'node:net';
import { type TlsConfig, tlsOptions } from '@jsd/kit';
import type mysql2 from 'mysql2';
import type { MysqlConfig } from './settings.ts';

export type Row = readonly unknown[];
export type Value = string | number;

const ROWS_IN_BATCH = 500;

/** The server said nothing for longer than `JSD_TIMEOUT`. */
export class SilenceError extends Error {
  override readonly name = 'SilenceError';
}

/**
 * One connection, on which no wait outlasts the timeout or the signal. It owns the socket, because
 * mysql2 closes one only politely, and that would wait for a stalled server or an unread result.
 */
export class Connection {
  /** The comment that starts each of its statements, by which the server's process list finds them. */
  readonly mark = `/* jsd ${randomUUID()} */`;
  readonly #socket: Socket;
  readonly #driver: mysql2.Connection;
  readonly #timeoutMs: number;
  readonly #signal: AbortSignal | undefined;
  #failure: unknown;
  #wake = () => {};
  #isBusy = true;
  #isLoggedIn = false;

  /** `createConnection` is mysql2's, which the caller loads when it is first needed. */
  constructor(
    createConnection: typeof mysql2.createConnection,
    { host, port, user, password, mayFetchKey = false, database, tls }: MysqlConfig,
    timeoutMs: number,
    signal: AbortSignal | undefined,
  ) {
    this.#timeoutMs = timeoutMs;
    this.#signal = signal;
    this.#socket = connect({ host, port, noDelay: true, keepAlive: true });
    const certifiedName = tls?.serverName ?? host;
    // For an IP address mysql2 gives TLS no name, and Node would then look for "localhost" in the
    // certificate, unless the socket remembers a host.
    Object.assign(this.#socket, { _host: certifiedName });
    this.#driver = createConnection({
      stream: this.#socket,
      host: certifiedName,
      port,
      user,
      password,
      allowPublicKeyRetrieval: mayFetchKey,
      database,
      ssl: tls && sslOptions(tls),
      connectTimeout: 0,
      rowsAsArray: true,
      flags: ['-LOCAL_FILES'],
    });
    this.#driver.on('error', this.#fail);
    signal?.addEventListener('abort', this.#abort);
  }

  /** Whether it has sent a statement and not heard the end of it. */
  get hasOpenStatement(): boolean {
    return this.#isLoggedIn && this.#isBusy;
  }

  async ready(): Promise<void> {
    await this.#request((done) => this.#driver.connect(done));
    this.#isLoggedIn = true;
  }

  /** Values are sent apart from the statement, so they stay text in every `sql_mode`. */
  async query(sql: string, values?: readonly Value[]): Promise<Row[]> {
    const marked = `${this.mark} ${sql}`;
    const result = await this.#request((done) =>
      values ? this.#driver.execute(marked, [...values], done) : this.#driver.query(marked, done),
    );
    return Array.isArray(result) ? result : [];
  }

  /** For a statement whose columns differ between servers. */
  async namedRows(sql: string): Promise<Record<string, unknown>[]> {
    const options = { sql: `${this.mark} ${sql}`, rowsAsArray: false };
    const result = await this.#request((done) => this.#driver.query(options, done));
    return Array.isArray(result) ? result : [];
  }

  /** Yields a result in batches, and leaves the rest with the server until it is asked for. */
  async *stream(sql: string): AsyncGenerator<Row[]> {
    let rows: Row[] = [];
    let hasEnded = false;
    this.#isBusy = true;
    this.#driver
      .query(`${this.mark} ${sql}`)
      .on('error', this.#fail)
      .on('result', (row) => {
        const count = rows.push(row as unknown as Row);
        if (count === ROWS_IN_BATCH) this.#driver.pause();
        if (count === 1) this.#wake();
      })
      .on('end', () => {
        hasEnded = true;
        this.#wake();
      });
    while (!hasEnded || rows.length > 0) {
      await this.#until(() => hasEnded || rows.length > 0);
      const batch = rows;
      rows = [];
      yield batch;
      this.#driver.resume();
    }
    this.#throwIfFailed();
    this.#isBusy = false;
  }

  /** The server rolls back whatever was not committed, but may go on with an open statement. */
  close(): void {
    this.#signal?.removeEventListener('abort', this.#abort);
    if (this.#isBusy) {
      this.#driver.destroy();
      this.#socket.destroy();
    } else {
      // A goodbye keeps "aborted connection" out of the server's log, but is not worth a wait.
      this.#driver.end();
      this.#socket.unref();
    }
  }

  async #request(
    send: (done: (error: unknown, result?: unknown) => void) => void,
  ): Promise<unknown> {
    const answers: { error: unknown; result: unknown }[] = [];
    this.#isBusy = true;
    send((error, result) => {
      answers.push({ error, result });
      this.#wake();
    });
    await this.#until(() => answers.length > 0);
    const { error, result } = answers[0] ?? {};
    // A fatal error is the connection's, and says nothing of the statement.
    this.#isBusy = Object(error).fatal === true;
    if (error) throw error;
    return result;
  }

  async #until(isDone: () => boolean): Promise<void> {
    while (this.#failure === undefined && !isDone()) {
      const timer = setTimeout(this.#timeOut, this.#timeoutMs);
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
      clearTimeout(timer);
    }
    this.#throwIfFailed();
  }

  #throwIfFailed(): void {
    if (this.#failure !== undefined) throw this.#failure;
  }

  readonly #fail = (error: unknown) => {
    this.#failure ??= error;
    this.#wake();
  };

  readonly #abort = () => this.#fail(this.#signal?.reason);

  readonly #timeOut = () =>
    this.#fail(new SilenceError(`no answer in ${this.#timeoutMs / 1000} s`));
}

function sslOptions(tls: TlsConfig): mysql2.SslOptions {
  const { ca, cert, key, rejectUnauthorized } = tlsOptions(tls);
  return {
    ca,
    cert,
    key,
    rejectUnauthorized,
    verifyIdentity: tls.verify === 'full',
  } as mysql2.SslOptions;
}
