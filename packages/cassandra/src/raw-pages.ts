import type { Client, Host, types } from 'cassandra-driver';
import { Cells } from './cells.ts';
import { PAGE_BYTES } from './page-size.ts';

// The driver has no option to leave rows undecoded, and decoding them costs twelve times their
// transfer. So this file reaches into its parser, and package.json pins its version. It changes
// only objects that belong to the given client.

/** A query whose first column has this alias gets its pages as bytes. */
const RAW_COLUMN = 'jsd_raw';

/** Room for a page of the size that scans aim at, and for what it may overshoot. */
const BUFFER_BYTES = 1.25 * PAGE_BYTES;
const MOST_SPARE_BUFFERS = 8;

export interface RawPage {
  readonly rowCount: number;
  readonly byteLength: number;
  /** The values of all rows, one after another. */
  readonly cells: Cells;
  /** Lets another page overwrite these bytes. */
  release(): void;
}

interface Frame {
  readonly header: { readonly bodyLength: number };
  /** The parts of the body that have arrived. */
  buffers: Buffer[] | null;
  /** Ours: the reusable buffer that holds the body. */
  borrowed?: Buffer;
  readonly flagsInfo: unknown;
  readonly meta: { readonly columns: readonly { readonly name: string }[] };
}

interface FrameReader {
  readonly buf: Buffer;
  readonly offset: number;
  readInt(): number;
}

interface Parser {
  getFrameBuffer(frame: Frame, last: { readonly chunk: Buffer }): Buffer;
  parseRows(frame: Frame, reader: FrameReader): void;
  push(item: unknown): void;
}

interface PooledHost {
  borrowConnection(previous?: unknown): { readonly parser: Parser };
}

export function enableRawPages(client: Client): void {
  const spares: Buffer[] = [];
  const adapt = (host: Host) => adaptHost(host, spares);
  client.hosts.forEach(adapt);
  client.on('hostAdd', adapt);
}

export function rawSelect([first, ...rest]: readonly string[], from: string): string {
  return `SELECT ${[`${first} AS ${RAW_COLUMN}`, ...rest].join(', ')} FROM ${from}`;
}

export function rawPageOf({ rows: [page] }: types.ResultSet): RawPage {
  if (page?.cells instanceof Cells) return page as unknown as RawPage;
  throw new Error('cassandra-driver decoded a page that it was asked to leave as bytes.');
}

// Connections come and go, but every request borrows one from its host.
function adaptHost(host: Host, spares: Buffer[]): void {
  const pooled = host as unknown as PooledHost;
  const borrow = pooled.borrowConnection.bind(pooled);
  pooled.borrowConnection = (previous) => {
    const connection = borrow(previous);
    if (!Object.hasOwn(connection.parser, 'parseRows')) {
      leaveRowsAsBytes(connection.parser, spares);
      reuseBuffers(connection.parser, spares);
    }
    return connection;
  };
}

function leaveRowsAsBytes(parser: Parser, spares: Buffer[]): void {
  const decodeRows = parser.parseRows.bind(parser);
  parser.parseRows = (frame, reader) => {
    const { header, meta, flagsInfo: flags } = frame;
    if (meta.columns[0]?.name !== RAW_COLUMN) return decodeRows(frame, reader);
    const rowCount = reader.readInt();
    const page: RawPage = {
      rowCount,
      byteLength: reader.buf.length - reader.offset,
      cells: new Cells(reader.buf, reader.offset),
      release() {
        if (frame.borrowed && spares.length < MOST_SPARE_BUFFERS) spares.push(frame.borrowed);
      },
    };
    parser.push({ header, result: { rows: [page], meta, flags } });
  };
}

// A new buffer for each page would cost its page faults, and hasten the next full collection.
function reuseBuffers(parser: Parser, spares: Buffer[]): void {
  const joinAnew = parser.getFrameBuffer.bind(parser);
  parser.getFrameBuffer = (frame, last) => {
    const { bodyLength } = frame.header;
    if (bodyLength > BUFFER_BYTES) return joinAnew(frame, last);
    frame.borrowed = spares.pop() ?? Buffer.allocUnsafeSlow(BUFFER_BYTES);
    // The last part may run on into the next frame; `copy` stops at the end of the body.
    const body = frame.borrowed.subarray(0, bodyLength);
    let length = 0;
    for (const part of [...(frame.buffers ?? []), last.chunk]) length += part.copy(body, length);
    frame.buffers = null;
    return body;
  };
}
