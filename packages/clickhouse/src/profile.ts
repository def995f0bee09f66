import type { Client, QuerySettings } from './client.ts';
import { isDistributed, type Table } from './tables.ts';

/** Any other value lets the server leave rows out of a result, and not say so. */
const EXACT: QuerySettings = {
  skip_unavailable_shards: '0',
  distributed_group_by_no_merge: '0',
  use_query_cache: '0',
  read_overflow_mode: 'throw',
  read_overflow_mode_leaf: 'throw',
  group_by_overflow_mode: 'throw',
  sort_overflow_mode: 'throw',
  result_overflow_mode: 'throw',
  timeout_overflow_mode: 'throw',
  timeout_overflow_mode_leaf: 'throw',
};

// A subquery sees these as 0, so jsd does not learn the account's values.
const ALL_ROWS: QuerySettings = { limit: '0', offset: '0' };

// By default, a Distributed table reads a replica that is minutes behind.
const CURRENT_REPLICAS: QuerySettings = {
  fallback_to_stale_replicas_for_distributed_queries: '0',
  max_replica_delay_for_distributed_queries: '60',
};

const WRITING: QuerySettings = { async_insert: '0', mutations_sync: '1' };

const SPILL_BYTES = 512 << 20;
const SPILL_SETTINGS = ['max_bytes_before_external_group_by', 'max_bytes_before_external_sort'];
// A row is a whole trace, and a merge holds a block of each file that the server has spilled.
const BLOCK_ROWS = 8192;
const SPILLED_BLOCK_BYTES = 1 << 20;

type SettingRow = [name: string, value: string, isLocked: number];

/** The account's settings. A read-only account is refused if it so much as names one to change. */
export class Profile {
  readonly #user: string;
  readonly #values: ReadonlyMap<string, string>;
  readonly #locked: ReadonlySet<string>;

  private constructor(user: string, rows: readonly SettingRow[]) {
    this.#user = user;
    this.#values = new Map(rows.map(([name, value]) => [name, value]));
    this.#locked = new Set(rows.filter(([, , isLocked]) => isLocked).map(([name]) => name));
  }

  static async read(client: Client, signal: AbortSignal): Promise<Profile> {
    const sql = 'SELECT name, value, readonly FROM system.settings';
    const rows = await client.rows<SettingRow>('Connecting', { sql }, signal);
    return new Profile(client.config.user, rows);
  }

  get isReadOnly(): boolean {
    return this.#values.get('readonly') !== '0';
  }

  get exact(): QuerySettings {
    const allRows = Object.entries(ALL_ROWS).filter(([name]) => !this.#locked.has(name));
    return { ...this.#changes({ ...EXACT, ...CURRENT_REPLICAS }), ...Object.fromEntries(allRows) };
  }

  /** For a query that passes over a day. */
  forScan(timeoutMs: number): QuerySettings {
    const memory = Number(this.#values.get('max_memory_usage')) || Infinity;
    const spillBytes = (name: string) =>
      Math.min(Number(this.#values.get(name)) || SPILL_BYTES, Math.ceil(memory / 4));
    const changes = this.#changes({
      ...Object.fromEntries(SPILL_SETTINGS.map((name) => [name, String(spillBytes(name))])),
      max_block_size: String(Math.min(Number(this.#values.get('max_block_size')), BLOCK_ROWS)),
      prefer_external_sort_block_bytes: String(SPILLED_BLOCK_BYTES),
      // Otherwise a sort stays in memory until it has taken half of the server's.
      max_bytes_ratio_before_external_sort: '0',
      // No row comes until the whole day is read, and JSD_TIMEOUT is for a silent server.
      send_progress_in_http_headers: '1',
      http_headers_progress_interval_ms: String(Math.ceil(timeoutMs / 4)),
      // The server ends a query whose client has gone only if it is marked as read-only.
      cancel_http_readonly_queries_on_client_close: '1',
      ...(!this.isReadOnly && { readonly: '2' }),
    });
    return { ...this.exact, ...changes };
  }

  forWrite(statementBytes: number): QuerySettings {
    const size = Math.max(Number(this.#values.get('max_query_size')) || 0, statementBytes + 1);
    return this.#changes({ ...WRITING, max_query_size: String(size) });
  }

  /** Whether a statement that changes rows returns only once it has. */
  get awaitsMutations(): boolean {
    return !this.#locked.has('mutations_sync') || this.#values.get('mutations_sync') !== '0';
  }

  /** For each setting that may hide spans and that jsd cannot change. */
  doubts(table: Table): string[] {
    const { skip_unavailable_shards: _, ...local } = EXACT;
    const wanted = isDistributed(table)
      ? { ...EXACT, fallback_to_stale_replicas_for_distributed_queries: '0' }
      : local;
    const doubts = Object.entries(wanted)
      .filter(([name, value]) => this.#locked.has(name) && this.#values.get(name) !== value)
      .map(
        ([name, value]) =>
          `The account ${this.#user} has ${name}=${this.#values.get(name)} and may not change it, so ClickHouse may leave spans out without an error. Set it to ${value} in the account's profile, or give the account readonly=2.`,
      );
    const filters = this.#values.get('additional_table_filters') ?? '';
    if ([table.name, table.label].some((name) => filters.includes(`'${name}':`))) {
      doubts.push(
        `The account ${this.#user} has additional_table_filters for ${table.label}, which may hide spans. For the whole graph, remove them from its profile, or change CLICKHOUSE_USER.`,
      );
    }
    return doubts;
  }

  /** Those of `wanted` that this server has, that differ, and that the account may change. */
  #changes(wanted: QuerySettings): QuerySettings {
    return Object.fromEntries(
      Object.entries(wanted).filter(
        ([name, value]) => (this.#values.get(name) ?? value) !== value && !this.#locked.has(name),
      ),
    );
  }
}
