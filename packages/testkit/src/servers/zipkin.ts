import { join } from 'node:path';
import { compareLinks, type Link, type TimeWindow } from '@jsd/core';
import { requestJson } from '../http.ts';
import { cached, download } from './install.ts';
import { lookbackQuery } from './jaeger.ts';
import { javaHome, jvmFlags } from './java.ts';
import { type Address, type Control, privateServer } from './server.ts';

const VERSION = '3.5.1';

export interface Zipkin extends Control {
  readonly url: string;
  /** Posts v2 spans. Zipkin answers before it has stored them. */
  send(spans: readonly unknown[]): Promise<void>;
  /** What `/api/v2/dependencies` answers for the window, sorted. */
  dependencies(window: TimeWindow): Promise<Link[]>;
}

/** `env` holds the server's own settings, such as `STORAGE_TYPE`; with none it stores in memory. */
export async function startZipkin(env: Readonly<Record<string, string>> = {}): Promise<Zipkin> {
  const urlOf = ({ host, port }: Address): string => `http://${host}:${port}`;
  const server = await privateServer({
    name: 'zipkin',
    async prepare({ host, port }) {
      const listener = [`ip=${host}`, `port=${port}`, 'protocols[0]=http'];
      const args = [
        ...jvmFlags(false),
        ...['-jar', await installZipkin()],
        ...listener.map((setting) => `--armeria.ports[0].${setting}`),
      ];
      return { file: join(javaHome(17), 'bin/java'), args, env };
    },
    isReady: async (site) =>
      (await requestJson<{ status: string }>('GET', `${urlOf(site)}/health`)).status === 'UP',
  });
  const url = urlOf(server);
  return {
    ...server,
    url,
    async send(spans) {
      await requestJson('POST', `${url}/api/v2/spans`, spans);
    },
    async dependencies(window) {
      const path = `/api/v2/dependencies?${lookbackQuery(window)}`;
      const links = await requestJson<Partial<Link>[]>('GET', url + path);
      return links.map((link) => ({ errorCount: 0, ...link }) as Link).sort(compareLinks);
    },
  };
}

/** The path of the server's jar, which also holds its schemas and codecs. */
export async function installZipkin(): Promise<string> {
  const artifact = `io.zipkin:zipkin-server:${VERSION}:jar:exec`;
  const home = await cached(`zipkin-${VERSION}`, (dir) => download(artifact, dir));
  return join(home, `zipkin-server-${VERSION}-exec.jar`);
}
