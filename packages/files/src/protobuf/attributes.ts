import type { AttributeSink } from '../formats/attributes.ts';
import type { Shape } from '../json/shape.ts';
import { BYTES, FIXED64, tagOf, VARINT, type Wire } from './wire.ts';

const KEY = tagOf(1, BYTES);
const VALUE = tagOf(2, BYTES);
const STRING = tagOf(1, BYTES);
const BOOL = tagOf(2, VARINT);
const INT = tagOf(3, VARINT);
const DOUBLE = tagOf(4, FIXED64);

/** Reads a KeyValue, and gives it to `sink` if it is one of `keys`. No other is decoded. */
export function readAttribute(
  wire: Wire,
  outerEnd: number,
  keys: Shape,
  sink: AttributeSink,
): void {
  const end = wire.open(outerEnd);
  let key: string | undefined;
  let value: unknown;
  for (let tag = wire.tag(end); tag !== 0; tag = wire.tag(end)) {
    if (tag === KEY) {
      const keyEnd = wire.open(end);
      key = keys.spelled(wire.bytes, wire.pos, keyEnd)?.name;
      wire.pos = key === undefined ? end : keyEnd;
    } else if (tag === VALUE) {
      value = readScalar(wire, wire.open(end));
    } else {
      wire.pass(tag, end);
    }
  }
  if (key !== undefined) sink.add(key, value);
}

/** Undefined for a list, a map or bytes. */
function readScalar(wire: Wire, end: number): unknown {
  let value: unknown;
  for (let tag = wire.tag(end); tag !== 0; tag = wire.tag(end)) {
    if (tag === STRING) value = wire.text(end);
    else if (tag === BOOL) value = wire.varint(end) !== 0;
    else if (tag === INT) value = wire.varint(end, true);
    else if (tag === DOUBLE) value = wire.bytes.readDoubleLE(wire.fixed(8, end));
    else wire.pass(tag, end);
  }
  return value;
}
