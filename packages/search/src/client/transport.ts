import type { Agent } from 'node:http';
import type { Readable } from 'node:stream';

export type Headers = Readonly<Record<string, string>>;

export interface HttpRequest {
  readonly method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** With its query string, below the node's own path. */
  readonly path: string;
  readonly headers: Headers;
  readonly body?: string | undefined;
}

export interface HttpResponse {
  readonly statusCode: number | null;
  readonly headers: Readonly<Record<string, unknown>> | null;
  readonly body: Readable;
}

/**
 * All that jsd asks of an official client: one attempt at one node, whatever its status. The body
 * is left as a stream, because the clients stop timing a request once its headers have come.
 */
export type Transport = (request: HttpRequest, signal: AbortSignal) => Promise<HttpResponse>;

/** Options that the constructors of all four official clients take. */
export interface ClientOptions {
  readonly node: string;
  readonly agent: () => Agent;
  readonly headers: Headers;
  readonly requestTimeout: number;
  readonly maxRetries: 0;
  readonly resurrectStrategy: 'none';
}

export interface Server {
  /** `unknown` is OpenSearch, or Elasticsearch before 7.14, to an account that may not ask. */
  readonly product: 'Elasticsearch' | 'OpenSearch' | 'unknown';
  /** As much of it as the server gave away: `7.17.28`, `8` or nothing. */
  readonly version: string;
}

export type VariantName = 'elasticsearch7' | 'elasticsearch8' | 'elasticsearch9' | 'opensearch';

/** The headers that sign a request to `node`. */
export type Signer = (node: string, request: HttpRequest) => Promise<Headers>;

export interface AwsKeys {
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken?: string | undefined;
}

/** One official client. Nothing of it is loaded until a server calls for it. */
export interface Variant {
  readonly name: VariantName;
  load(): Promise<(options: ClientOptions) => Transport>;
  /** AWS Signature Version 4, in the variant that Amazon's service needs. */
  readonly loadSigner?: (region: string, keys?: AwsKeys) => Promise<Signer>;
}

interface OfficialTransport<Options, Reply> {
  request(
    params: { method: string; path: string; body?: string },
    options: { headers: Headers; asStream: true } & Options,
  ): Reply;
}

/** Adapts the clients that take a signal: Elasticsearch 8 and later. */
export function signalTransport(
  official: OfficialTransport<{ meta: true; signal: AbortSignal }, Promise<unknown>>,
): Transport {
  return ({ headers, ...params }, signal) =>
    official.request(params, {
      headers,
      asStream: true,
      meta: true,
      signal,
    }) as Promise<HttpResponse>;
}

/** Adapts the clients whose promises have `abort`: Elasticsearch 7, and OpenSearch after it. */
export function abortableTransport(
  official: OfficialTransport<object, PromiseLike<unknown> & { abort(): void }>,
): Transport {
  return async ({ headers, ...params }, signal) => {
    const pending = official.request(params, { headers, asStream: true });
    // `abort` returns the promise, and Node would throw a listener's rejection as uncaught.
    signal.addEventListener('abort', () => void pending.abort());
    return (await pending) as HttpResponse;
  };
}
