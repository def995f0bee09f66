import { setMaxListeners } from 'node:events';
import http from 'node:http';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { messageOf, StoreError } from '@jsd/core';
import { newAgent } from './agent.ts';
import type { ConnectionConfig } from './connection.ts';
import { SearchError, type ServerFault, unreachable } from './errors.ts';
import { readJson, type TakeHit, TakingFailed } from './read-json.ts';
import type { ClientOptions, Headers, HttpRequest, Signer, Transport } from './transport.ts';

export interface Reply {
  readonly status: number;
  readonly headers: Readonly<Record<string, unknown>>;
  /** Parsed, unless the server did not call it JSON. */
  readonly body: unknown;
}

export interface SearchNode {
  readonly url: string;
  readonly transport: Transport;
}

/** The sockets, proxy, TLS and credentials that every request goes through, whatever its client. */
export class Network {
  readonly config: ConnectionConfig;
  readonly #timeoutMs: number;
  readonly #sign: Signer | undefined;
  readonly #agents = new Map<string, http.Agent>();
  readonly #closing = new AbortController();

  constructor(config: ConnectionConfig, timeoutMs: number, sign: Signer | undefined) {
    this.config = config;
    this.#timeoutMs = timeoutMs;
    this.#sign = sign;
    setMaxListeners(0, this.#closing.signal);
  }

  /** Without `open`, the node is reached with no client: which one fits is not known at first. */
  async node(url: string, open = bareTransport): Promise<SearchNode> {
    const agent = this.#agents.get(url) ?? (await newAgent(this.config, url, this.#closing.signal));
    this.#agents.set(url, agent);
    const { auth } = this.config;
    const transport = open({
      node: url,
      agent: () => agent,
      headers: 'header' in auth ? { authorization: auth.header } : {},
      requestTimeout: this.#timeoutMs,
      maxRetries: 0,
      resurrectStrategy: 'none',
    });
    return { url, transport };
  }

  /** One attempt. Any status is a reply; no reply, or part of one, is a `SearchError`. */
  async exchange(
    node: SearchNode,
    request: HttpRequest,
    signal: AbortSignal | undefined,
    limitMs = Infinity,
    take?: TakeHit,
  ): Promise<Reply> {
    const headers: Headers = { ...request.headers, ...(await this.#sign?.(node.url, request)) };
    const signals = [...(signal ? [signal] : []), this.#closing.signal];
    for (const each of signals) each.throwIfAborted();
    const attempt = new AbortController();
    const abort = () => attempt.abort();
    const timeoutMs = Math.min(limitMs, this.#timeoutMs);
    const timer = setTimeout(abort, timeoutMs);
    for (const each of signals) each.addEventListener('abort', abort);
    try {
      const response = await untilAborted(
        node.transport({ ...request, headers }, attempt.signal),
        attempt.signal,
      );
      const chunks = textOf(response.body, attempt.signal);
      const isJson = String(response.headers?.['content-type']).includes('json');
      const body = await (isJson ? readJson(chunks, take) : text(chunks));
      return { status: response.statusCode ?? 0, headers: response.headers ?? {}, body };
    } catch (error) {
      for (const each of signals) each.throwIfAborted();
      if (error instanceof TakingFailed) throw error.cause;
      if ((error as Error | undefined)?.name === 'ProductNotSupportedError') {
        throw unmarked(node.url, error);
      }
      const timeout = attempt.signal.aborted && new Error(`no answer in ${timeoutMs / 1000} s`);
      throw unreachable(node.url, timeout || error, this.config);
    } finally {
      clearTimeout(timer);
      for (const each of signals) each.removeEventListener('abort', abort);
    }
  }

  close(): void {
    this.#closing.abort(new StoreError('The store was closed before it had answered.'));
  }
}

export function faultIn({ body }: Reply): ServerFault | string | undefined {
  if (typeof body === 'string') return body.replace(/<[^<>]*>/g, ' ');
  const { error, message, Message } = (body ?? {}) as Record<string, ServerFault | string>;
  return error ?? message ?? Message;
}

function bareTransport({ node, agent, headers: common }: ClientOptions): Transport {
  const { request } = node.startsWith('https:') ? process.getBuiltinModule('node:https') : http;
  return ({ method, path, headers, body }, signal) =>
    new Promise((resolve, reject) => {
      const options = { method, headers: { ...common, ...headers }, agent: agent(), signal };
      request(`${node}${path}`, options, (response) =>
        resolve({
          statusCode: response.statusCode ?? 0,
          headers: response.headers,
          body: response,
        }),
      )
        .on('error', reject)
        .end(body);
    });
}

/** A request that is still waiting for its socket, as behind a silent proxy, ignores its signal. */
function untilAborted<T>(pending: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    pending.then(resolve, reject);
  });
}

function textOf(body: Readable, signal: AbortSignal): AsyncIterable<string> {
  signal.addEventListener('abort', () => body.destroy());
  if (signal.aborted) body.destroy();
  return body.setEncoding('utf8');
}

function unmarked(url: string, cause: unknown): SearchError {
  const remedy = messageOf(cause).includes('supported distribution')
    ? 'It refuses the open-source builds up to 7.10: use the opensearch variant, or jsd.'
    : 'If a proxy stands before it, let the X-Elastic-Product header through.';
  const message = `Elastic's client does not take ${url} for Elasticsearch. ${remedy}`;
  return new SearchError(message, { transient: false, cause });
}
