import { counted, type Log, retry } from '@jsd/kit';
import type { ConnectionConfig } from './connection.ts';
import { describeServer } from './detect.ts';
import { isTransient, refusal, SearchError } from './errors.ts';
import { faultIn, type Network, type SearchNode } from './network.ts';
import type { TakeHit } from './read-json.ts';
import type { HttpRequest, Server } from './transport.ts';

const REST_AFTER_FAILURE_MS = 60_000;
// A request line may have 4 kB.
const MOST_NAME_CHARACTERS = 2000;

export interface SearchRequest {
  /** For messages: `Reading jaeger-span-2026-12-21`. */
  readonly what: string;
  readonly method: HttpRequest['method'];
  /** Build it with `pathOf` if it holds a name. */
  readonly path: string;
  readonly query?: Readonly<Record<string, string | number | boolean>> | undefined;
  /** Text is sent as JSON lines, and anything else as JSON. */
  readonly body?: unknown;
  readonly signal?: AbortSignal | undefined;
  /** Is given hits as they arrive, which the reply then lacks. */
  readonly take?: TakeHit | undefined;
}

/** `/a,b/_search`, with the names of the indices escaped. */
export function pathOf(indices: readonly string[], ...rest: string[]): string {
  const target = indices.map(encodeURIComponent).join(',');
  return ['', target, ...rest.map(encodeURIComponent)].join('/');
}

/** Cuts a list of indices into lists that each fit in a request. */
export function inRequests(indices: readonly string[]): string[][] {
  const groups: string[][] = [];
  let length = Infinity;
  for (const index of indices) {
    const added = pathOf([index]).length;
    if (length + added > MOST_NAME_CHARACTERS) {
      groups.push([]);
      length = 0;
    }
    groups.at(-1)?.push(index);
    length += added;
  }
  return groups;
}

/** Sends requests to a cluster's nodes in turn, and turns each failure into a `SearchError`. */
export class SearchClient {
  readonly server: Server;
  readonly #network: Network;
  readonly #nodes: readonly SearchNode[];
  readonly #retrying: { readonly log: Log; readonly retries: number };
  readonly #failedAtMs = new Map<SearchNode, number>();
  #turn = 0;

  constructor(
    network: Network,
    nodes: readonly SearchNode[],
    server: Server,
    { log, retries }: { readonly log: Log; readonly retries: number },
  ) {
    this.#network = network;
    this.#nodes = nodes;
    this.server = server;
    this.#retrying = { log, retries };
  }

  get config(): ConnectionConfig {
    return this.#network.config;
  }

  /** `Elasticsearch 8.19.4 at http://search:9200`. */
  get description(): string {
    const [first, ...others] = this.#nodes;
    const more = others.length === 0 ? '' : ` and ${counted(others.length, 'more node')}`;
    return `${describeServer(this.server)} at ${first?.url}${more}`;
  }

  /** Retries what may pass, so the request must be safe to repeat. */
  send<T>(request: SearchRequest): Promise<T> {
    return this.retry(request, () => this.sendOnce<T>(request));
  }

  /** Retries work of several requests as a whole. */
  retry<T>(
    { what, signal }: Pick<SearchRequest, 'what' | 'signal'>,
    attempt: () => Promise<T>,
  ): Promise<T> {
    return retry(attempt, { ...this.#retrying, what, signal, isTransient });
  }

  async sendOnce<T>(request: SearchRequest): Promise<T> {
    const node = this.#nextNode();
    try {
      const { signal, take } = request;
      const reply = await this.#network.exchange(node, toHttp(request), signal, Infinity, take);
      if (reply.status >= 300) {
        throw refusal(request.what, reply.status, faultIn(reply), this.config);
      }
      if (typeof reply.body !== 'object' || reply.body === null) {
        const message = `${request.what} failed: the answer from ${node.url} is not JSON.`;
        throw new SearchError(message, { transient: true });
      }
      return reply.body as T;
    } catch (error) {
      if (isTransient(error)) this.#failedAtMs.set(node, performance.now());
      throw error;
    }
  }

  close(): void {
    this.#network.close();
  }

  #nextNode(): SearchNode {
    const restedBy = performance.now() - REST_AFTER_FAILURE_MS;
    const fit = this.#nodes.filter((node) => (this.#failedAtMs.get(node) ?? restedBy) <= restedBy);
    const nodes = fit.length > 0 ? fit : this.#nodes;
    return nodes[this.#turn++ % nodes.length] as SearchNode;
  }
}

function toHttp({ method, path, query = {}, body }: SearchRequest): HttpRequest {
  const pairs = Object.entries(query).map(
    ([name, value]) => `${name}=${encodeURIComponent(value)}`,
  );
  const isLines = typeof body === 'string';
  return {
    method,
    path: pairs.length === 0 ? path : `${path}?${pairs.join('&')}`,
    // Nothing that jsd asks differs between versions, so it needs no versioned media type.
    headers: {
      accept: 'application/json',
      'content-type': isLines ? 'application/x-ndjson' : 'application/json',
    },
    body: isLines ? body : JSON.stringify(body),
  };
}
