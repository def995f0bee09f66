// Decodes span blobs with our reader or with Apache's, under the same code and the same caches.
// Arguments: the reader, a file of blobs each after its length, and how often to go through it.
// It prints a digest of the spans.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import thrift from 'thrift';
import { idAt, viewOf } from '../src/bytes.ts';
import type { CellCache } from '../src/cell-cache.ts';
import type { KnownCells } from '../src/cells.ts';
import { ThriftReader } from '../src/zipkin/thrift.ts';
import { readThriftSpan } from '../src/zipkin/thrift-span.ts';

const [readerName, file = '', rounds] = process.argv.slice(2);
const { TBinaryProtocol, TFramedTransport, Thrift } = thrift;

const blobs = readFileSync(file);
const view = viewOf(blobs);

/** Where the caches want bytes, it gives them their place in the file, and so copies none either. */
class ApacheReader {
  readonly #start: number;
  readonly #length: number;
  readonly #transport;
  readonly #protocol;

  constructor(_: DataView, start: number, length: number) {
    this.#start = start;
    this.#length = length;
    this.#transport = new TFramedTransport(blobs.subarray(start, start + length));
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
    return idAt(view, this.#consume(8));
  }

  isTrue(): boolean {
    const size = this.i32();
    return blobs[this.#consume(size)] === 1 && size === 1;
  }

  knownI64<T>(known: KnownCells<T>): T | undefined {
    return known.find(view, this.#consume(8), 8);
  }

  knownString<T>(known: KnownCells<T>): T | undefined {
    const size = this.i32();
    return known.find(view, this.#consume(size), size);
  }

  knownStruct<T>(known: CellCache<T>): T {
    const from = this.#transport.readPos;
    const { last } = known;
    if (last && from + last.length <= this.#length && last.isAt(view, this.#start + from)) {
      this.#consume(last.length);
      return last.value;
    }
    this.#protocol.skip(Thrift.Type.STRUCT);
    return known.find(view, this.#start + from, this.#transport.readPos - from);
  }

  passOver<T>(
    after: (view: DataView, at: number, end: number, clue: T) => number,
    clue: T,
  ): boolean {
    const at = this.#start + this.#transport.readPos;
    const size = after(view, at, this.#start + this.#length, clue) - at;
    this.#consume(size);
    return size > 0;
  }

  #consume(size: number): number {
    this.#transport.ensureAvailable(size);
    this.#transport.consume(size);
    return this.#start + this.#transport.readPos - size;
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
const digest = createHash('sha1');
for (let left = Number(rounds); left > 0; left--) {
  for (let at = 0; at < blobs.length; at += 4 + blobs.readInt32BE(at)) {
    const spans = readThriftSpan(new Reader(view, at + 4, blobs.readInt32BE(at)));
    if (left === 1) digest.update(JSON.stringify(spans));
  }
}
console.log(digest.digest('hex'));
