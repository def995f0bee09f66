import { retry, type StoreContext } from '@jsd/kit';
import cassandra, { type Client, type QueryOptions, type types } from 'cassandra-driver';
import { connectClient } from './client.ts';
import { addressOf } from './contact-points.ts';
import { explainFailure, isClusterOutOfReach, isTransient, withPlainMessage } from './failures.ts';
import { writeTimestamp } from './overwriting.ts';
import { PageSize } from './page-size.ts';
import { type RawPage, rawPageOf, rawSelect } from './raw-pages.ts';
import type { CassandraConfig, Consistency } from './settings.ts';

const { consistencies } = cassandra.types;

const CONSISTENCY_CODES: Readonly<Record<Consistency, number>> = {
  one: consistencies.one,
  local_one: consistencies.localOne,
  local_quorum: consistencies.localQuorum,
  quorum: consistencies.quorum,
  all: consistencies.all,
};

export type Row = types.Row;

export interface Statement {
  /** For messages: `Reading jaeger_v1_dc1.traces`. */
  readonly what: string;
  readonly cql: string;
  readonly params?: readonly unknown[];
}

export interface Scan extends Omit<Statement, 'cql'> {
  readonly selectors: readonly string[];
  /** What follows `FROM`. */
  readonly from: string;
  /** A token whose replicas hold the rows, so that no other node has to relay them. */
  readonly token?: string | undefined;
}

export interface Node {
  readonly datacenter: string;
  readonly version: string;
  readonly tokens: readonly string[];
}

/** Requests to one cluster: prepared, retried, and failing only with a `StoreError`. */
export class Session {
  readonly config: CassandraConfig;
  readonly #context: StoreContext;
  #client: Promise<Client> | undefined;

  constructor(config: CassandraConfig, context: StoreContext) {
    this.config = config;
    this.#context = context;
  }

  get address(): string {
    return this.config.contactPoints.map(addressOf).join(', ');
  }

  /** Connects, if that is still to do. */
  nodes(signal: AbortSignal): Promise<Node[]> {
    return this.#request(`Connecting to Cassandra at ${this.address}`, signal, async (client) =>
      client.hosts.values().map(({ datacenter, cassandraVersion, tokens }) => ({
        datacenter,
        version: cassandraVersion,
        tokens: tokens ?? [],
      })),
    );
  }

  /** Every row, decoded: for links and the system's tables. */
  async query({ what, cql, params = [] }: Statement, signal?: AbortSignal): Promise<Row[]> {
    return this.#request(what, signal, async (client) => {
      const rows: Row[] = [];
      const result = await client.execute(cql, [...params], this.#options('links'));
      for await (const row of result) rows.push(row);
      return rows;
    });
  }

  /** Of two writes to a cell, the later one wins whole, and that holds for a retry too. */
  async write({ what, cql, params = [] }: Statement): Promise<void> {
    await this.#request(what, undefined, (client) =>
      client.execute(cql, [...params], { ...this.#options('links'), timestamp: writeTimestamp() }),
    );
  }

  /** Writes to one partition, which Cassandra applies all at once or not at all. */
  async writeBatch(what: string, statements: readonly Omit<Statement, 'what'>[]): Promise<void> {
    const queries = statements.map(({ cql, params = [] }) => ({ query: cql, params: [...params] }));
    await this.#request(what, undefined, (client) =>
      client.batch(queries, { ...this.#options('links'), logged: false }),
    );
  }

  /**
   * Yields pages of spans as bytes, each valid until the next is asked for. A page arrives whole or
   * not at all, and its paging state is a position that any node can go on from, so a retry neither
   * repeats nor loses a row.
   */
  async *scan(scan: Scan, signal: AbortSignal): AsyncGenerator<RawPage> {
    const { what, selectors, from, params = [], token } = scan;
    const cql = rawSelect(selectors, from);
    const pageSize = new PageSize();
    let pageState: string | undefined;
    const fetchPage = async (client: Client) => {
      // The driver routes by a token too, though its types admit only a key.
      const routingKey =
        token === undefined ? undefined : (client.metadata.newToken(token) as unknown as Buffer);
      const options = {
        ...this.#options('spans'),
        fetchSize: pageSize.rows,
        pageState,
        routingKey,
      };
      try {
        return await client.execute(cql, [...params], options);
      } catch (error) {
        pageSize.failed();
        throw error;
      }
    };
    do {
      const result = await this.#request(what, signal, fetchPage);
      const page = rawPageOf(result);
      pageSize.succeeded(page.rowCount, page.byteLength);
      pageState = result.pageState ?? undefined;
      yield page;
      page.release();
    } while (pageState !== undefined);
  }

  async close(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    await client?.then((connected) => connected.shutdown()).catch(() => {});
  }

  #options(subject: keyof CassandraConfig['consistency']): QueryOptions {
    const consistency = CONSISTENCY_CODES[this.config.consistency[subject]];
    return { prepare: true, consistency };
  }

  #request<T>(
    what: string,
    signal: AbortSignal | undefined,
    send: (client: Client) => Promise<T>,
  ): Promise<T> {
    const { retries, log } = this.#context;
    return retry(() => untilAborted(this.#attempt(send), signal), {
      what,
      retries,
      log,
      signal,
      isTransient: (error) => isTransient(error, this.config),
      explain: (error) => explainFailure(error, what, this.config),
    });
  }

  async #attempt<T>(send: (client: Client) => Promise<T>): Promise<T> {
    this.#client ??= connectClient(this.config, this.#context.timeoutMs);
    const connecting = this.#client;
    let client: Client | undefined;
    try {
      client = await connecting;
      return await send(client);
    } catch (error) {
      // A new client resolves the contact points again: restarted nodes may have moved.
      const isSpent = client === undefined || isClusterOutOfReach(error);
      if (isSpent && this.#client === connecting) void this.close();
      throw withPlainMessage(error, this.config);
    }
  }
}

// The driver cannot cancel a request, but there is no need to wait for it: reads hold no cursor.
function untilAborted<T>(request: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (signal === undefined) return request;
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    signal.addEventListener('abort', abort, { once: true });
    request.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
