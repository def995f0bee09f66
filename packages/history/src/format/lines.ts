// A day's long lists have one item on each line, so that they are written and parsed bit by bit. A
// whole day, as one string or once parsed, takes several times the memory of its file.

const LIST_END = '\n]';
const ITEMS_IN_PIECE = 500;

/** The text of a list after its `[\n`, in pieces. */
export function* inLines<T>(items: readonly T[], encode: (item: T) => unknown): Generator<string> {
  for (let at = 0; at < items.length; at += ITEMS_IN_PIECE) {
    const lines = items.slice(at, at + ITEMS_IN_PIECE).map((item) => JSON.stringify(encode(item)));
    yield (at === 0 ? '' : ',\n') + lines.join(',\n');
  }
  yield LIST_END;
}

/** Where the lines of the list that `opening` begins lie. No JSON string holds a line break. */
export function findLines(bytes: Buffer, opening: string): [start: number, end: number] {
  const at = bytes.indexOf(opening);
  const end = at < 0 ? -1 : bytes.indexOf(LIST_END, at + opening.length);
  return end < 0 ? [bytes.length, bytes.length] : [at + opening.length, end];
}

export function* linesOf(list: Buffer): Generator<Buffer> {
  for (let at = 0; at < list.length; ) {
    const next = list.indexOf(',\n', at);
    const end = next < 0 ? list.length : next;
    yield list.subarray(at, end);
    at = end + ',\n'.length;
  }
}
