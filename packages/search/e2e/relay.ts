import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type IncomingMessage, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { Address } from '@jsd/testkit';

export interface Relayed {
  readonly method: string;
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
  readonly body: string;
}

export interface Rewrites {
  /** The request waits for this. */
  before?(request: Relayed): unknown;
  /** The path to ask the server for, or a status to refuse with. */
  route?(request: Relayed): string | number;
  reply?(body: string, request: Relayed): string;
  /** A header that replies lose. */
  readonly withoutHeader?: string;
}

/** A proxy before a real server that may change what passes through it. */
export async function startRelay(
  { host, port }: Address,
  { before, route = ({ url }) => url, reply = (body) => body, withoutHeader = '' }: Rewrites = {},
) {
  const seen: Relayed[] = [];
  const server = createServer(async (incoming, response) => {
    const { method = '', url = '' } = incoming;
    // Replies are passed on as text, so they must not be compressed.
    const { 'accept-encoding': _encodings, upgrade: _upgrade, ...headers } = incoming.headers;
    const relayed = { method, url, headers, body: await text(incoming) };
    seen.push(relayed);
    await before?.(relayed);
    const path = route(relayed);
    if (typeof path === 'number') return void response.writeHead(path).end('<h1>Refused</h1>');
    // No pool: OpenSearch obeys `Connection: close` without saying so, and leaves a dead socket in it.
    const outgoing = request({ host, port, method, path, headers, agent: false }).end(relayed.body);
    const [answer] = (await once(outgoing, 'response')) as [IncomingMessage];
    const { 'content-length': _, [withoutHeader]: _dropped, ...answerHeaders } = answer.headers;
    response
      .writeHead(answer.statusCode ?? 502, answerHeaders)
      .end(reply(await text(answer), relayed));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url, seen, close: () => server.close().closeAllConnections() };
}

export async function withRelay<T>(
  target: Address,
  rewrites: Rewrites,
  use: (url: string, seen: readonly Relayed[]) => Promise<T>,
): Promise<T> {
  const { url, seen, close } = await startRelay(target, rewrites);
  return use(url, seen).finally(close);
}

/** Also counts the documents that `use` fetches as `_source`, leaving aside those of its planning. */
export async function countingSources<T>(target: Address, use: (url: string) => Promise<T>) {
  let sources = 0;
  const reply = (page: string, { body }: Relayed) => {
    if (body.includes('"sort":["_doc"')) sources += page.split('"_source":').length - 1;
    return page;
  };
  const found = await withRelay(target, { reply }, use);
  return { found, sources };
}
