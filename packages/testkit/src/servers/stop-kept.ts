import { stopServersIn } from './run.ts';

const dir = process.env.JSD_SERVERS_DIR;
if (!dir) throw new Error('Set JSD_SERVERS_DIR to the folder of the servers to stop.');
await stopServersIn(dir, 'SIGTERM');
