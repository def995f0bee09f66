import {
  type DayGraph,
  dayOf,
  InputError,
  type Link,
  type LinkStore,
  StoreError,
  startOfDayUs,
  sumLinks,
  type TimeWindow,
  type WriteOptions,
  type WriteReport,
} from '@jsd/core';
import type { Keyspace } from '../keyspace.ts';
import { overwrite } from '../overwriting.ts';
import type { Session } from '../session.ts';
import { decodeThriftLinks, encodeThriftLinks } from './thrift-links.ts';

/** One row a day, with all its links in a Thrift blob, which a rerun overwrites. */
export class LegacyLinkStore implements LinkStore {
  readonly hourly = false;
  readonly #session: Session;
  readonly #keyspace: Keyspace;

  constructor(session: Session, keyspace: Keyspace) {
    this.#session = session;
    this.#keyspace = keyspace;
  }

  async read(window: TimeWindow, signal?: AbortSignal): Promise<Link[]> {
    const table = this.#keyspace.linkTable();
    const day = dayOf(window.fromUs);
    const cql = `SELECT dependencies FROM ${table.cql} WHERE day = ?`;
    const params = [new Date(startOfDayUs(day) / 1000)];
    const [row] = await this.#session.queryLinks(
      { what: `Reading ${table.label}`, cql, params },
      signal,
    );
    try {
      return row?.dependencies?.length ? sumLinks(decodeThriftLinks(row.dependencies)) : [];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new StoreError(
        `The row of ${day} in ${table.label} cannot be read: ${error.message}. "jsd ${day} --replace" writes it anew.`,
        { cause: error },
      );
    }
  }

  async write({ day, window, graph }: DayGraph, { replace }: WriteOptions): Promise<WriteReport> {
    const table = this.#keyspace.linkTable();
    const links = graph.links();
    const midnightMs = startOfDayUs(day) / 1000;
    const insert = {
      what: `Writing to ${table.label}`,
      cql: `INSERT INTO ${table.cql} (day, dependencies) VALUES (?, ?)`,
      params: [new Date(midnightMs), encodeThriftLinks(midnightMs, links)],
    };
    const warnings = await overwrite(this.#session, {
      table,
      day,
      links,
      replace,
      put: (clock) => this.#session.write(insert, clock),
      read: () => this.read(window),
    });
    return { destination: `Cassandra table ${table.label}`, warnings };
  }
}
