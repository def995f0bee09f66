// Prints the milliseconds that it takes only to read, unpack and parse some days' files.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

const startedMs = performance.now();
for (const path of process.argv.slice(2)) {
  JSON.parse(gunzipSync(readFileSync(path), { chunkSize: 2 ** 20 }).toString());
}
console.log(performance.now() - startedMs);
