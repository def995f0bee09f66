import {
  type DayGraph,
  dayOf,
  type Link,
  type LinkStore,
  sumLinks,
  type TimeWindow,
  type WriteOptions,
  type WriteReport,
} from '@jsd/core';
import { counted } from '@jsd/kit';
import type { Keyspace } from '../keyspace.ts';
import { overwrite } from '../overwriting.ts';
import type { Session } from '../session.ts';

// Also one page of Zipkin's query, which reads no second page.
const LINKS_IN_BATCH = 5000;

/** A row for each link, in a partition for each day. */
export class ZipkinLinkStore implements LinkStore {
  readonly hourly = false;
  readonly #session: Session;
  readonly #keyspace: Keyspace;

  constructor(session: Session, keyspace: Keyspace) {
    this.#session = session;
    this.#keyspace = keyspace;
  }

  async read(window: TimeWindow, signal?: AbortSignal): Promise<Link[]> {
    const table = this.#keyspace.linkTable();
    const cql = `SELECT parent, child, calls, errors FROM ${table.cql} WHERE day = ?`;
    const params = [dayOf(window.fromUs)];
    const rows = await this.#session.queryLinks(
      { what: `Reading ${table.label}`, cql, params },
      signal,
    );
    return sumLinks(
      rows.map(({ parent, child, calls, errors }) => ({
        parent,
        child,
        callCount: Number(calls),
        errorCount: Number(errors),
      })),
    );
  }

  async write({ day, window, graph }: DayGraph, { replace }: WriteOptions): Promise<WriteReport> {
    const table = this.#keyspace.linkTable();
    const links = graph.links();
    const warnings = await overwrite(this.#session, {
      table,
      day,
      links,
      replace,
      put: (clock) => this.#put(day, links, clock()),
      read: () => this.read(window),
    });
    if (links.length > LINKS_IN_BATCH) {
      warnings.push(
        `${day} has ${counted(links.length, 'link')}. All are stored, but Zipkin reads only the first 5,000.`,
      );
    }
    return { destination: `Cassandra table ${table.label}`, warnings };
  }

  /**
   * Every row gets one timestamp, and the day is deleted as of the microsecond before. So a retry
   * changes nothing, and of two runs at once the later wins whole. A batch within one partition is
   * atomic; a day that needs several keeps its old rows until the last.
   */
  async #put(day: string, links: readonly Link[], timestamp: number): Promise<void> {
    const table = this.#keyspace.linkTable();
    const insert = `INSERT INTO ${table.cql} (day, parent, child, calls, errors) VALUES (?, ?, ?, ?, ?) USING TIMESTAMP ?`;
    const inserts = links.map(({ parent, child, callCount, errorCount }) => ({
      cql: insert,
      params: [day, parent, child, callCount, errorCount || undefined, timestamp],
    }));
    const what = `Writing to ${table.label}`;
    while (inserts.length > LINKS_IN_BATCH)
      await this.#session.writeBatch(what, inserts.splice(0, LINKS_IN_BATCH));
    await this.#session.writeBatch(what, [
      {
        cql: `DELETE FROM ${table.cql} USING TIMESTAMP ? WHERE day = ?`,
        params: [timestamp - 1, day],
      },
      ...inserts,
    ]);
  }
}
