import { once } from 'node:events';
import * as http from 'node:http';
import * as https from 'node:https';
import type { AddressInfo } from 'node:net';

export interface Site {
  /** By project: the lines of the analytics plugin. */
  readonly projects?: Readonly<Record<string, readonly object[]>>;
  readonly accounts?: readonly object[];
  readonly basePath?: string;
  /** `user:password`. If set, anonymous requests are refused. */
  readonly login?: string;
  /** The account's query limit: the longest page. */
  readonly pageLimit?: number;
  /** As with `listProjectsFromIndex`, a page that is cut short does not say so. */
  readonly hidesMore?: boolean;
  /** Only the plugin's `stable-3.4` branch knows `starting-revision`. */
  readonly knowsRevisions?: boolean;
  readonly tls?: https.ServerOptions;
  /** Answers in Gerrit's place, if it returns something truthy. */
  intercept?(url: string, response: http.ServerResponse): unknown;
}

export interface FakeGerrit {
  readonly url: string;
  readonly requests: string[];
  close(): void;
}

/** Answers as Gerrit's REST documentation and the analytics plugin's source say. */
export async function startFakeGerrit(site: Site): Promise<FakeGerrit> {
  const requests: string[] = [];
  const listener: http.RequestListener = (request, response) => {
    requests.push(request.url ?? '');
    if (site.intercept?.(request.url ?? '', response)) return;
    const [status, body] = answer(site, request);
    response.writeHead(status).end(body);
  };
  const server = site.tls ? https.createServer(site.tls, listener) : http.createServer(listener);
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const { port } = server.address() as AddressInfo;
  return {
    url: `${site.tls ? 'https' : 'http'}://127.0.0.1:${port}${site.basePath ?? ''}`,
    requests,
    close: () => server.close().closeAllConnections(),
  };
}

function answer(site: Site, request: http.IncomingMessage): [status: number, body: string] {
  const { projects = {}, accounts = [], basePath = '', login, pageLimit = 500 } = site;
  const { pathname, searchParams: query } = new URL(request.url ?? '', 'http://127.0.0.1');
  const [, authenticated, path] = new RegExp(`^${basePath}(/a)?(/.*)`).exec(pathname) ?? [];
  if (path === undefined) return [404, 'Not Found'];
  if (
    authenticated &&
    request.headers.authorization !== `Basic ${Buffer.from(login ?? '').toString('base64')}`
  ) {
    return [401, 'Unauthorized'];
  }
  if (login && !authenticated) return [403, 'Authentication required'];

  const page = <T>(entries: readonly T[], moreFlag: string): T[] => {
    const start = Number(query.get('S') ?? query.get('start'));
    const end = start + Math.min(pageLimit, Number(query.get('n') ?? Infinity));
    return entries.slice(start, end).map((entry, at) => {
      const hasMore = !site.hidesMore && start + at === end - 1 && end < entries.length;
      return hasMore ? { ...entry, [moreFlag]: true } : entry;
    });
  };
  const json = (value: unknown): [number, string] => [200, `)]}'\n${JSON.stringify(value)}\n`];

  if (path === '/accounts/')
    return query.has('q') ? json(page(accounts, '_more_accounts')) : [400, 'missing query field'];
  if (path === '/projects/') {
    const names = Object.keys(projects).filter((name) => name.startsWith(query.get('p') ?? ''));
    const listed = page(
      names.sort().map((name) => ({ id: encodeURIComponent(name), name })),
      '_more_projects',
    );
    return json(
      query.has('query')
        ? listed
        : Object.fromEntries(listed.map(({ name, ...info }) => [name, info])),
    );
  }
  const [, id = ''] = /^\/projects\/([^/]+)\/analytics~contributors$/.exec(path) ?? [];
  const lines = projects[decodeURIComponent(id)];
  if (lines === undefined) return [404, `Not found: ${id}`];
  if (query.has('starting-revision') && !site.knowsRevisions)
    return [400, '"--starting-revision" is not a valid option'];
  return [200, lines.map((line) => `${JSON.stringify(line)}\n`).join('')];
}
