import { closeSync, openSync, readSync } from 'node:fs';

/** The lines of a file, each shorter than 4 MiB and ended, at the least cost that Node allows. */
export function* linesOf(path: string): Iterable<string> {
  const file = openSync(path, 'r');
  const buffer = Buffer.allocUnsafe(1 << 22);
  for (let held = 0; ; ) {
    const read = readSync(file, buffer, held, buffer.length - held, null);
    if (read === 0) break;
    const bytes = buffer.subarray(0, held + read);
    let start = 0;
    for (let end = bytes.indexOf(10); end >= 0; end = bytes.indexOf(10, start)) {
      yield bytes.toString('utf8', start, end);
      start = end + 1;
    }
    held = bytes.copy(buffer, 0, start);
  }
  closeSync(file);
}
