import {
  type DayGraph,
  dayOf,
  type Link,
  type LinkStore,
  sumLinks,
  type TimeWindow,
  type UtcDay,
  type WriteReport,
} from '@jsd/core';
import { counted } from '@jsd/kit';
import type { Connection } from './connection.ts';
import type { Database } from './database.ts';

export const LINK_TABLE = 'zipkin_dependencies';
export const NO_ERROR_COUNTS = `has no error_count column, so Zipkin shows no errors. To add it: ALTER TABLE ${LINK_TABLE} ADD error_count BIGINT.`;

const LINKS_IN_STATEMENT = 500;

type LinkRow = [parent: string, child: string, calls: number | null, errors: number | null];

/** A row for each link. One transaction replaces a day, so no reader sees a part of one. */
export class MysqlLinkStore implements LinkStore {
  readonly hourly = false;
  readonly #database: Database;
  readonly #label: string;

  constructor(database: Database) {
    this.#database = database;
    this.#label = database.label(LINK_TABLE);
  }

  async read(window: TimeWindow, signal: AbortSignal): Promise<Link[]> {
    const errors = (await this.#hasErrorCount(signal)) ? 'error_count' : 'NULL';
    const sql = `SELECT parent, child, call_count, ${errors} FROM ${LINK_TABLE} WHERE day = ?`;
    const rows = await this.#database.use(`Reading ${this.#label}`, signal, (connection) =>
      connection.query(sql, [dayOf(window.fromUs)]),
    );
    return sumLinks(
      (rows as LinkRow[]).map(([parent, child, calls, errors]) => ({
        parent,
        child,
        callCount: calls ?? 0,
        errorCount: errors ?? 0,
      })),
    );
  }

  async write({ day, graph }: DayGraph): Promise<WriteReport> {
    const links = graph.links();
    const hasErrorCount = await this.#hasErrorCount();
    const { wasEmpty, rows } = await this.#database.use(
      `Writing to ${this.#label}`,
      undefined,
      (connection) => replaceDay(connection, day, links, hasErrorCount),
    );
    const warnings: string[] = [];
    if (wasEmpty && rows > 0) {
      warnings.push(
        `These are the first links in ${this.#label}. A Zipkin server that has found it empty goes on linking for itself until it is restarted.`,
      );
    }
    if (rows < links.length) {
      warnings.push(
        `${counted(links.length, 'link')} became ${counted(rows, 'row')} in ${this.#label}, whose collation takes names that differ only in accents or trailing spaces for one. Their counts were added up.`,
      );
    }
    if (!hasErrorCount && links.some((link) => link.errorCount > 0)) {
      warnings.push(`${this.#label} ${NO_ERROR_COUNTS}`);
    }
    return { destination: `MySQL table ${this.#label}`, warnings };
  }

  #hasErrorCount(signal?: AbortSignal): Promise<boolean> {
    return this.#database.hasColumn(LINK_TABLE, 'error_count', signal);
  }
}

async function replaceDay(
  connection: Connection,
  day: UtcDay,
  links: readonly Link[],
  hasErrorCount: boolean,
): Promise<{ wasEmpty: boolean; rows: number }> {
  const wasEmpty = (await connection.query(`SELECT 1 FROM ${LINK_TABLE} LIMIT 1`)).length === 0;
  await connection.query('START TRANSACTION');
  // This locks the day even if it has no rows. Of two runs at once, one waits, or is rolled back as
  // a deadlock and tries again: their links never mix.
  await connection.query(`DELETE FROM ${LINK_TABLE} WHERE day = ?`, [day]);
  for (let start = 0; start < links.length; start += LINKS_IN_STATEMENT) {
    await insert(connection, day, links.slice(start, start + LINKS_IN_STATEMENT), hasErrorCount);
  }
  const [count] = await connection.query(`SELECT COUNT(*) FROM ${LINK_TABLE} WHERE day = ?`, [day]);
  await connection.query('COMMIT');
  return { wasEmpty, rows: Number(count?.[0]) };
}

async function insert(
  connection: Connection,
  day: UtcDay,
  links: readonly Link[],
  hasErrorCount: boolean,
): Promise<void> {
  const counts = hasErrorCount ? ['call_count', 'error_count'] : ['call_count'];
  const columns = ['day', 'parent', 'child', ...counts];
  const row = `(${columns.map(() => '?').join(', ')})`;
  const sums = counts.map((count) => `${count} = ${count} + VALUES(${count})`);
  await connection.query(
    `INSERT INTO ${LINK_TABLE} (${columns.join(', ')}) VALUES ${links.map(() => row).join(', ')} ` +
      `ON DUPLICATE KEY UPDATE ${sums.join(', ')}`,
    links.flatMap((link) =>
      [day, link.parent, link.child, link.callCount, link.errorCount].slice(0, columns.length),
    ),
  );
}
