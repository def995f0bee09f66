// Loaded before a run, it kills the process when writing the history reaches the call in DIE_AT.
import fs from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';

const { DIE_AT, JSD_HISTORY_DIR } = process.env;
const { open, readdir } = fs;
const die = () => process.kill(process.pid, 'SIGKILL');

fs.open = async (path, ...rest) => {
  const file = await open(path, ...rest);
  if (!String(path).startsWith(JSD_HISTORY_DIR)) return file;
  if (DIE_AT === 'sync') file.sync = die;
  if (DIE_AT === 'writeFile') {
    file.writeFile = (bytes) => file.write(bytes.subarray(0, bytes.length / 2)).then(die);
  }
  return file;
};
fs.readdir = (path, ...rest) =>
  DIE_AT === 'readdir' && path === JSD_HISTORY_DIR ? die() : readdir(path, ...rest);
syncBuiltinESMExports();
