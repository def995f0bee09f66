// Writes the day on standard input, and kills itself when the write reaches a given call.
import fs from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
import { json } from 'node:stream/consumers';
import { History } from '../dist/index.js';

const [dir, method] = process.argv.slice(2);
const die = () => process.kill(process.pid, 'SIGKILL');
const folder = await fs.open(dir);
const anyFile = Object.getPrototypeOf(folder);
await folder.close();

if (method === 'readdir') fs.readdir = die;
if (method === 'sync') anyFile.sync = die;
if (method === 'writeFile') {
  anyFile.writeFile = function (bytes) {
    return this.write(bytes.subarray(0, bytes.length / 2)).then(die);
  };
}
syncBuiltinESMExports();
await new History(dir).write(await json(process.stdin));
