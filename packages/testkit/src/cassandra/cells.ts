// Values as Cassandra's protocol encodes them. The driver passes bytes on as they are, and is slow
// to encode user types.

export function list(items: readonly Buffer[]): Buffer {
  const bytes = values(items, 4);
  bytes.writeInt32BE(items.length);
  return bytes;
}

/** Each item after its length, from `start` on. */
export function values(items: readonly (Buffer | null)[], start = 0): Buffer {
  const bytes = Buffer.allocUnsafe(
    items.reduce((sum, item) => sum + 4 + (item?.length ?? 0), start),
  );
  let offset = start;
  for (const item of items) {
    offset = bytes.writeInt32BE(item?.length ?? -1, offset);
    if (item) bytes.set(item, offset);
    offset += item?.length ?? 0;
  }
  return bytes;
}

export function hex(digits: string): Buffer {
  return Buffer.from(digits, 'hex');
}

export function long(value: number): Buffer {
  const bytes = Buffer.allocUnsafe(8);
  bytes.writeBigInt64BE(BigInt(value));
  return bytes;
}
