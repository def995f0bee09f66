// Decodes span blobs with our reader or with Apache's, under the same code and the same caches.
// Arguments: the reader, a file of blobs each after its length, and how often to go through it.
// It prints a digest of the spans.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import thrift from 'thrift';
import { idAt, type KnownCells } from '../src/cells.ts';
import { ThriftReader } from '../src/zipkin/thrift.ts';
import { readThriftSpan } from '../src/zipkin/thrift-span.ts';

const [readerName, file = '', rounds] = process.argv.slice(2);
const { TBinaryProtocol, TFramedTransport, Thrift } = thrift;

class ApacheReader {
  readonly #bytes: Buffer;
  readonly #transport;
  readonly #protocol;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
    this.#transport = new TFramedTransport(bytes);
    this.#protocol = new TBinaryProtocol(this.#transport);
  }

  nextField(): number {
    const { ftype, fid } = this.#protocol.readFieldBegin();
    return (ftype << 16) | fid;
  }

  skipField(header: number): void {
    this.#protocol.skip(header >> 16);
  }

  i32(): number {
    return this.#protocol.readI32();
  }

  i64(): number {
    return this.#protocol.readI64().toNumber(true);
  }

  id(): string {
    return idAt(this.#protocol.readI64().buffer, 0);
  }

  isTrue(): boolean {
    const bytes = this.#protocol.readBinary();
    return bytes.length === 1 && bytes[0] === 1;
  }

  knownString<T>(known: KnownCells<T>): T | undefined {
    const bytes = this.#protocol.readBinary();
    return known.find(bytes, 0, bytes.length);
  }

  knownStruct<T>(known: KnownCells<T>): T | undefined {
    const start = this.#transport.readPos;
    this.#protocol.skip(Thrift.Type.STRUCT);
    return known.find(this.#bytes, start, this.#transport.readPos - start);
  }

  structs<T>(read: (reader: this) => T | undefined): T[] {
    const items: T[] = [];
    for (let left = this.#protocol.readListBegin().size; left > 0; left--) {
      const item = read(this);
      if (item !== undefined) items.push(item);
    }
    return items;
  }
}

const Reader = (readerName === 'apache' ? ApacheReader : ThriftReader) as typeof ThriftReader;
const blobs = readFileSync(file);
const digest = createHash('sha1');
for (let left = Number(rounds); left > 0; left--) {
  for (let at = 0; at < blobs.length; at += 4 + blobs.readInt32BE(at)) {
    const spans = readThriftSpan(
      new Reader(blobs.subarray(at + 4, at + 4 + blobs.readInt32BE(at))),
    );
    if (left === 1) digest.update(JSON.stringify(spans));
  }
}
console.log(digest.digest('hex'));
