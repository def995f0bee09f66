import type { TimeWindow } from '@jsd/core';
import { counted } from '@jsd/kit';
import type { Client } from './client.ts';
import { CODES, codeOf } from './failures.ts';
import { findTable, type SpanTable } from './tables.ts';

const DISTRIBUTED = /^Distributed\('([^']*)', '([^']*)', '([^']*)'/;
const TTL = / TTL (.*?)(?: SETTINGS |$)/;
// A rule that moves or recompresses rows has more after its interval.
const DELETING_RULE = /\+ toInterval(\w+)\((\d+)\)(?: DELETE)?(?: WHERE |,|$)/g;
const SECONDS_IN: Readonly<Record<string, number>> = {
  Second: 1,
  Minute: 60,
  Hour: 3600,
  Day: 86_400,
  Week: 7 * 86_400,
  Month: 28 * 86_400,
  Quarter: 89 * 86_400,
  Year: 365 * 86_400,
};
const OF_TABLE = 'database = {database:String} AND table = {table:String}';

/** What the server knows of spans that a query of `window` would not return. */
export async function findDoubts(
  client: Client,
  table: SpanTable,
  window: TimeWindow,
  signal: AbortSignal,
): Promise<{ doubts: string[]; warnings: string[] }> {
  const { database, user } = client.config;
  const [, cluster, localDatabase, localName] = DISTRIBUTED.exec(table.engine) ?? [];
  const local = localName
    ? await findTable(client, localName, signal, localDatabase || database)
    : table;
  const doubts = [local && expiryDoubt(local, window, Date.now())];
  const warnings: string[] = [];

  /** One number from a system table; 0, with a warning, if the account may not read it. */
  const ask = (system: string, value: string, filter: string, name = table.name) => {
    const sql = `SELECT toUInt32(${value}) FROM system.${system} WHERE ${filter}`;
    const values = { database, table: name, ...window };
    return client.rows<[number]>(`Reading system.${system}`, { sql, values }, signal).then(
      (rows) => rows[0]?.[0] ?? 0,
      (error: unknown) => {
        if (codeOf(error) !== CODES.denied) throw error;
        warnings.push(
          `jsd cannot tell whether ${table.label} holds all its spans, as ${user} may not read system.${system}. Grant it SELECT on that table.`,
        );
        return 0;
      },
    );
  };

  const partition = (time: string) => `toString(toYYYYMMDD(fromUnixTimestamp64Micro(${time})))`;
  const detached = await ask(
    'detached_parts',
    'count()',
    `${OF_TABLE} AND reason IN ('', 'broken', 'broken-on-start') AND partition_id BETWEEN ${partition('{fromUs:Int64}')} AND ${partition('{toUs:Int64} - 1')}`,
    local?.name,
  );
  if (detached > 0) {
    doubts.push(
      `${local?.label} has ${counted(detached, 'detached or broken part')} from this time, whose spans cannot be read. Attach or drop what system.detached_parts lists.`,
    );
  }

  if (table.engine.startsWith('Replicated')) {
    const delay = await ask('replicas', 'max(absolute_delay)', OF_TABLE);
    doubts.push(lagDoubt(table.label, delay, window, Date.now()));
  }

  if (cluster !== undefined) {
    const files = await ask(
      'distribution_queue',
      'sum(data_files + broken_data_files)',
      `${OF_TABLE} AND (is_blocked OR error_count > 0 OR broken_data_files > 0)`,
    );
    if (files > 0) {
      doubts.push(
        `${table.label} has ${counted(files, 'file')} of spans that it could not send to its shards. See system.distribution_queue, and run again once they are sent.`,
      );
    }
  } else if (await hasDistributedTable(client, table, signal)) {
    const clusters = `SELECT extract(engine_full, '^Distributed\\\\(''([^'']*)') FROM system.tables WHERE ${OVER_TABLE}`;
    const shards = await ask('clusters', 'max(shard_num)', `cluster IN (${clusters})`);
    if (shards > 1) {
      doubts.push(
        `${table.label} is one of ${shards} shards, and holds only a part of the spans. Set CLICKHOUSE_SPANS_TABLE to the Distributed table over it.`,
      );
    }
  }
  return { doubts: doubts.filter((doubt) => doubt !== undefined), warnings };
}

const OVER_TABLE = `database = {database:String} AND engine = 'Distributed' AND position(engine_full, concat(', ''', {table:String}, '''')) > 0`;

async function hasDistributedTable(
  client: Client,
  { name, label }: SpanTable,
  signal: AbortSignal,
) {
  const sql = `SELECT name FROM system.tables WHERE ${OVER_TABLE}`;
  const values = { database: client.config.database, table: name };
  return (
    (await client.rows(`Looking for a table over ${label}`, { sql, values }, signal)).length > 0
  );
}

export function expiryDoubt(
  { label, engine }: { label: string; engine: string },
  window: TimeWindow,
  nowMs: number,
): string | undefined {
  const rules = [...(TTL.exec(engine)?.[1] ?? '').matchAll(DELETING_RULE)];
  const seconds = Math.min(
    ...rules.map(([, unit = '', count]) => Number(count) * (SECONDS_IN[unit] ?? Infinity)),
  );
  const expiredMs = nowMs - seconds * 1000;
  if (expiredMs * 1000 <= window.fromUs) return undefined;
  return `The TTL of ${label} lets ClickHouse delete the spans from before ${new Date(expiredMs).toISOString().slice(0, 16)}Z, so some may be gone. Run jsd sooner after each day, or lengthen the TTL.`;
}

/** A replica that is a moment behind lacks only spans that a run a moment earlier would lack too. */
export function lagDoubt(
  label: string,
  delaySeconds: number,
  window: TimeWindow,
  nowMs: number,
): string | undefined {
  if (delaySeconds <= 60 || (nowMs - delaySeconds * 1000) * 1000 >= window.toUs) return undefined;
  return `This replica of ${label} is ${counted(delaySeconds, 'second')} behind, so it may lack spans. Run again once it has caught up, or set CLICKHOUSE_URL to another replica.`;
}
