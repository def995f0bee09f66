import type { ByteReader } from '@jsd/kit/input';
import { Refusal } from '../problem.ts';
import { damaged } from '../protobuf/request-reader.ts';
import { Damage, Wire } from '../protobuf/wire.ts';
import { FIRST_FIELD, type Layout, LENGTH_BYTES, zerosAt } from './layout.ts';

export type BinaryLayout = Exclude<Layout, 'text'>;

export const MAX_FRAME_BYTES = 64 * 2 ** 20;
/** A tag and the longest varint. */
export const MAX_HEADER_BYTES = 11;

/**
 * The size, with its header, of what starts at `at`: a batch, or one resource of a bare message.
 * NaN if no header starts there, and Infinity if the bytes end within it.
 */
export function frameSize(layout: BinaryLayout, bytes: Buffer, at: number): number {
  if (layout === 'batches') {
    return at + LENGTH_BYTES > bytes.length ? Infinity : LENGTH_BYTES + bytes.readUInt32BE(at);
  }
  if (bytes[at] !== FIRST_FIELD) return Number.NaN;
  const wire = new Wire(bytes.subarray(at + 1, at + MAX_HEADER_BYTES));
  try {
    return wire.varint(wire.length) + wire.pos + 1;
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    return at + MAX_HEADER_BYTES > bytes.length ? Infinity : Number.NaN;
  }
}

/**
 * The content of the next batch; or the next resource of a bare message, which is itself a whole
 * request. So a message may have any size. Undefined at the end.
 */
export async function nextFrame(
  reader: ByteReader,
  layout: BinaryLayout,
  offset: string,
): Promise<Buffer | undefined> {
  const head = await reader.peek(MAX_HEADER_BYTES);
  if (head.length === 0) return undefined;
  const size = frameSize(layout, head, 0);
  if (Number.isNaN(size)) throw damaged(offset);
  if (layout === 'batches' && size === LENGTH_BYTES) {
    // Zeros read as empty batches, and there may be gigabytes of them.
    reader.skip(Math.floor(zerosAt(head) / LENGTH_BYTES) * LENGTH_BYTES);
    return head.subarray(0, 0);
  }
  if (size !== Infinity && size > MAX_FRAME_BYTES + LENGTH_BYTES) throw tooLarge(offset);
  const frame = size === Infinity ? undefined : await reader.take(size);
  if (frame !== undefined) return layout === 'batches' ? frame.subarray(LENGTH_BYTES) : frame;
  const text = 'the message that starts here is cut short. Export or copy the file again.';
  throw new Refusal({ text, offset, isCut: true });
}

export function tooLarge(offset: string): Refusal {
  const text =
    'the message that starts here is larger than 64 MiB, which is the limit for one batch, or its length is damaged.';
  return new Refusal({ text, offset, isLimit: true });
}
