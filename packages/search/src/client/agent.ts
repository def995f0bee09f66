import http from 'node:http';
import { tlsOptions } from '@jsd/kit';
import type { ConnectionConfig } from './connection.ts';
import { bypasses } from './proxy.ts';

/** How Node hands each request to its agent. Its types leave this out. */
interface RequestTaker {
  addRequest(request: http.ClientRequest, ...rest: unknown[]): void;
}

/** The pool of sockets to one node, with its TLS and proxy. `closed` ends them all. */
export async function newAgent(
  config: ConnectionConfig,
  url: string,
  closed: AbortSignal,
): Promise<http.Agent> {
  const agent = (await chooseAgent(config, url, closed)) as http.Agent & RequestTaker;
  closed.addEventListener('abort', () => agent.destroy());
  const addRequest = agent.addRequest.bind(agent);
  agent.addRequest = (request, ...rest) => {
    request.once('response', () => queueMicrotask(() => leaveErrorsToBody(request)));
    addRequest(request, ...rest);
  };
  return agent;
}

// A reset in mid-reply fails the body, where it is retried, but Node tells the request as well. By
// then a client has stopped listening, which ends the process, or prints it on standard output.
function leaveErrorsToBody(request: http.ClientRequest): void {
  request.removeAllListeners('error').on('error', () => {});
}

async function chooseAgent(
  { tls, proxy }: ConnectionConfig,
  url: string,
  signal: AbortSignal,
): Promise<http.Agent> {
  const options = { keepAlive: true, ...(tls && tlsOptions(tls)) };
  if (proxy === undefined || bypasses(proxy.bypass, url)) {
    return new (tls ? process.getBuiltinModule('node:https') : http).Agent(options);
  }
  // A socket that waits for the proxy is not yet in the pool, so only a signal can end it.
  if (tls === undefined) {
    return new (await import('http-proxy-agent')).HttpProxyAgent(proxy.url, { signal });
  }
  const { HttpsProxyAgent } = await import('https-proxy-agent');
  // The constructor's options are for the hop to the proxy; `options` are for the tunnel.
  const agent = new HttpsProxyAgent(proxy.url, { keepAlive: true, signal });
  Object.assign(agent.options, options);
  return agent;
}
