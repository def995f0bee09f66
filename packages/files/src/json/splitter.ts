import { isUtf8 } from 'node:buffer';
import { type Position, Refusal } from '../problem.ts';
import { CLOSE_BRACKET, COMMA, OPEN_BRACE, OPEN_BRACKET } from './characters.ts';
import { type JsonObject, parseObject } from './parse-object.ts';
import { MAX_DEPTH, Scanner } from './scanner.ts';

const MAX_OBJECT_BYTES = 64 * 2 ** 20;
// A byte-order mark, also that of a second file joined to the first, and `jq --seq`'s separator.
const BETWEEN_DOCUMENTS = [0xef, 0xbb, 0xbf, 0x1e];

export interface Place {
  /** The key of the member that the object is, or is in. Undefined for the outermost objects. */
  readonly under: string | undefined;
  readonly position: Position;
  /** False if the object has bytes that are not UTF-8, which now read as U+FFFD. */
  readonly isUtf8: boolean;
}

export interface SplitterListener {
  /** The keys whose values are to be split up too, in an object that is found under `under`. */
  keysToSplit(under: string | undefined): ReadonlySet<string>;
  /** Heard after the objects that were split out of it, whose members are null in `object`. */
  object(object: JsonObject, place: Place): void;
}

interface OpenList {
  readonly under: string | undefined;
  expects: 'first' | 'comma' | 'item';
}

interface OpenObject extends Place {
  readonly keysToSplit: ReadonlySet<string>;
  isUtf8: boolean;
  /** Its text up to the last member that was split out. */
  text: string;
  textBytes: number;
  isSplit: boolean;
}

/**
 * Cuts a stream of JSON documents of any size into small objects, and has `JSON.parse` read each.
 * Documents, and members that are split up, must be objects or lists of them, nested or not.
 */
export class JsonSplitter {
  readonly #scanner = new Scanner();
  readonly #listener: SplitterListener;
  readonly #open: (OpenList | OpenObject)[] = [];
  #heldBytes = 0;

  constructor(listener: SplitterListener) {
    this.#listener = listener;
  }

  get position(): Position {
    return this.#scanner.position;
  }

  /** Takes UTF-8, cut anywhere, and keeps no hold on `chunk`. */
  write(chunk: Uint8Array): void {
    this.#scanner.append(chunk);
    while (this.#step());
  }

  end(): void {
    const innermost = this.#open.at(-1);
    if (innermost === undefined) return;
    const what =
      'expects' in innermost
        ? 'a list'
        : `the object that starts here, ${this.#scanner.markedLength + innermost.textBytes} bytes on`;
    throw new Refusal({
      text: `the JSON is cut short inside ${what}. Export or copy the file again.`,
      position: 'expects' in innermost ? this.position : innermost.position,
    });
  }

  /** Returns false when it needs more bytes. */
  #step(): boolean {
    const innermost = this.#open.at(-1);
    if (innermost !== undefined && !('expects' in innermost)) return this.#stepInObject(innermost);
    const byte = this.#scanner.markNext();
    if (byte === undefined) return false;
    if (innermost !== undefined) this.#stepInList(innermost, byte);
    else if (BETWEEN_DOCUMENTS.includes(byte)) this.#scanner.skipByte();
    else this.#openValue(undefined, byte);
    return true;
  }

  #stepInList(list: OpenList, byte: number): void {
    if (byte === CLOSE_BRACKET && list.expects !== 'item') {
      this.#scanner.skipByte();
      this.#close();
    } else if (list.expects !== 'comma') {
      list.expects = 'comma';
      this.#openValue(list.under, byte);
    } else if (byte === COMMA) {
      list.expects = 'item';
      this.#scanner.skipByte();
    } else {
      throw this.#unexpected(byte, '"," or "]"');
    }
  }

  #stepInObject(object: OpenObject): boolean {
    const scanner = this.#scanner;
    const stop = scanner.scanObject(object.keysToSplit.size > 0);
    if (stop === 'too-deep') throw this.#tooDeep();
    if (this.#heldBytes + scanner.markedLength > MAX_OBJECT_BYTES) throw tooLarge(object.position);
    if (stop === 'closed') {
      this.#takeText(object);
      this.#heldBytes -= object.textBytes;
      this.#listener.object(parseObject(object.text, object.position, object.isSplit), object);
      this.#close();
    } else if (stop === 'member-opens') {
      const { key } = scanner;
      if (object.keysToSplit.has(key)) this.#splitOut(object, key);
      else scanner.enterMember();
    }
    return stop !== 'needs-more';
  }

  #splitOut(object: OpenObject, key: string): void {
    this.#takeText(object);
    object.text += 'null';
    object.isSplit = true;
    this.#openValue(key, this.#scanner.markNext());
  }

  #takeText(object: OpenObject): void {
    const { markedText, markedLength } = this.#scanner;
    if (markedText.includes('\ufffd') && !isUtf8(this.#scanner.markedBytes)) object.isUtf8 = false;
    object.text += markedText;
    object.textBytes += markedLength;
    this.#heldBytes += markedLength;
  }

  #openValue(under: string | undefined, byte: number | undefined): void {
    if (this.#open.length === MAX_DEPTH) throw this.#tooDeep();
    if (byte === OPEN_BRACKET) {
      this.#open.push({ under, expects: 'first' });
      this.#scanner.skipByte();
    } else if (byte === OPEN_BRACE) {
      const { position } = this;
      const keysToSplit = this.#listener.keysToSplit(under);
      const unread = { isUtf8: true, text: '', textBytes: 0, isSplit: false };
      this.#open.push({ under, position, keysToSplit, ...unread });
      this.#scanner.markMembers();
      this.#scanner.skipByte();
    } else {
      throw this.#unexpected(byte, '"{" or "["');
    }
  }

  #close(): void {
    this.#open.pop();
    this.#scanner.markMembers();
  }

  #unexpected(byte: number | undefined = 0, expected: string): Refusal {
    const isPrintable = byte > 0x20 && byte < 0x7f;
    const found = isPrintable ? `"${String.fromCharCode(byte)}"` : `byte 0x${byte.toString(16)}`;
    return new Refusal({
      text: `expected ${expected} but found ${found}. jsd reads traces as Jaeger, OTLP or Zipkin JSON.`,
      position: this.position,
    });
  }

  #tooDeep(): Refusal {
    return new Refusal({
      text: `the JSON nests more than ${MAX_DEPTH} levels deep, which is the limit for one span.`,
      position: this.position,
      isLimit: true,
    });
  }
}

function tooLarge(position: Position): Refusal {
  return new Refusal({
    text: 'the object that starts here is larger than 64 MiB, which is the limit for one span.',
    position,
    isLimit: true,
  });
}
