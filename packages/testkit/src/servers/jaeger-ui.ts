import { join } from 'node:path';
import { condaForge } from './install.ts';
import { freePort } from './ports.ts';
import { type Address, type Control, privateServer } from './server.ts';

/** Jaeger as Go builds it from its module has only a placeholder page. This build has the UI. */
export const installJaegerUi = (): Promise<string> => condaForge('jaeger-query', '1.31.0');

/** Jaeger's query service and its UI, with no traces. */
export function startJaegerUi(): Promise<Address & Control> {
  return privateServer({
    name: 'jaeger-ui',
    prepare: async ({ host, port, sparePort }) => ({
      file: join(await installJaegerUi(), 'bin/jaeger-query'),
      // Each of these is on every interface by default.
      args: [
        `--query.http-server.host-port=${host}:${port}`,
        `--query.grpc-server.host-port=${host}:${sparePort}`,
        `--admin.http.host-port=${host}:${await freePort()}`,
      ],
      // It would send traces of its own to whatever listens on the agent's port.
      env: { SPAN_STORAGE_TYPE: 'memory', JAEGER_DISABLED: 'true' },
    }),
    isReady: (_site, log) => log.includes('"status":"ready"'),
  });
}
