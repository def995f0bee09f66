import { closeSync, openSync, writeFileSync } from 'node:fs';

const FLUSH_LENGTH = 1 << 20;

/** Writes a file that is too large to be one string. */
export function writeText(path: string, parts: Iterable<string>): void {
  const file = openSync(path, 'w');
  let pending = '';
  for (const part of parts) {
    pending += part;
    if (pending.length < FLUSH_LENGTH) continue;
    writeFileSync(file, pending);
    pending = '';
  }
  writeFileSync(file, pending);
  closeSync(file);
}

/** `items` with commas between them, between `before` and `after`. */
export function* listed(before: string, items: Iterable<string>, after: string): Iterable<string> {
  let separator = '';
  yield before;
  for (const item of items) {
    yield separator + item;
    separator = ',';
  }
  yield after;
}
