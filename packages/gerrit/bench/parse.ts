import { createReadStream, readdirSync } from 'node:fs';
import { join } from 'node:path';

// The floor for the audit job: reads a folder of logs, parses each line, and keeps nothing.
const [folder = ''] = process.argv.slice(2);
let lines = 0;
for (const name of readdirSync(folder)) {
  let unfinished = '';
  for await (const chunk of createReadStream(join(folder, name), {
    encoding: 'utf8',
    highWaterMark: 2 ** 18,
  })) {
    const pieces = (unfinished + chunk).split('\n');
    unfinished = pieces.pop() ?? '';
    for (const piece of pieces) if (JSON.parse(piece).type) lines++;
  }
}
console.log(lines);
