import type { Client, Host, types } from 'cassandra-driver';
import { Cells } from './cells.ts';

// The driver has no option to leave rows undecoded, and decoding them costs twelve times their
// transfer. So this file, and no other, reaches into it, and package.json pins its version. It
// changes only objects that belong to the given client.

/** A query whose first column has this alias gets its pages as bytes. */
const RAW_COLUMN = 'jsd_raw';

export interface RawPage {
  readonly rowCount: number;
  readonly byteLength: number;
  /** The values of all rows, one after another. */
  readonly cells: Cells;
}

interface Frame {
  readonly header: unknown;
  readonly flagsInfo: unknown;
  readonly meta: { readonly columns: readonly { readonly name: string }[] };
}

interface FrameReader {
  readonly buf: Buffer;
  readonly offset: number;
  readInt(): number;
}

interface Parser {
  parseRows(frame: Frame, reader: FrameReader): void;
  push(item: unknown): void;
}

interface PooledHost {
  borrowConnection(previous?: unknown): { readonly parser: Parser };
}

export function enableRawPages(client: Client): void {
  client.hosts.forEach(adaptHost);
  client.on('hostAdd', adaptHost);
}

export function rawSelect([first, ...rest]: readonly string[], from: string): string {
  return `SELECT ${[`${first} AS ${RAW_COLUMN}`, ...rest].join(', ')} FROM ${from}`;
}

export function rawPageOf({ rows: [page] }: types.ResultSet): RawPage {
  if (page?.cells instanceof Cells) return page as unknown as RawPage;
  throw new Error('cassandra-driver decoded a page that it was asked to leave as bytes.');
}

// Connections come and go, but every request borrows one from its host.
function adaptHost(host: Host): void {
  const pooled = host as unknown as PooledHost;
  const borrow = pooled.borrowConnection.bind(pooled);
  pooled.borrowConnection = (previous) => {
    const connection = borrow(previous);
    if (!Object.hasOwn(connection.parser, 'parseRows')) adaptParser(connection.parser);
    return connection;
  };
}

function adaptParser(parser: Parser): void {
  const decodeRows = parser.parseRows.bind(parser);
  parser.parseRows = (frame, reader) => {
    const { header, meta, flagsInfo: flags } = frame;
    if (meta.columns[0]?.name !== RAW_COLUMN) return decodeRows(frame, reader);
    const rowCount = reader.readInt();
    const page: RawPage = {
      rowCount,
      byteLength: reader.buf.length - reader.offset,
      cells: new Cells(reader.buf, reader.offset),
    };
    parser.push({ header, result: { rows: [page], meta, flags } });
  };
}
