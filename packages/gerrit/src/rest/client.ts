import * as http from 'node:http';
import * as https from 'node:https';
import { JsdError, messageOf, StoreError } from '@jsd/core';
import { explainTlsError, type Log, retry, tlsOptions, VERSION } from '@jsd/kit';
import { tryParse } from '../input/json.ts';
import type { GerritConfig } from './settings.ts';

/** Gerrit starts its JSON with this line, so that no page can load it as a script. */
export const XSSI_PREFIX = ")]}'";

const TRANSIENT_STATUSES = new Set([408, 429, 500, 502, 503, 504]);
const MAX_LISTING_CHARS = 256 * 2 ** 20;
const MAX_QUOTED_CHARS = 200;

export class GerritError extends StoreError {
  readonly isTransient: boolean;
  /** The HTTP status, if Gerrit refused the request. */
  readonly status: number | undefined;

  constructor(
    message: string,
    options: { isTransient?: boolean; status?: number | undefined; cause?: unknown } = {},
  ) {
    super(message, options);
    this.status = options.status;
    this.isTransient = options.isTransient ?? false;
  }
}

export interface Request {
  /** For messages: `Listing the projects`. */
  readonly what: string;
  /** Encoded, and without the `/a` of an authenticated call. */
  readonly path: string;
  readonly query: Readonly<Record<string, string | number | boolean | undefined>>;
  /** What to do after a refusal, by its status, in place of the general advice. */
  readonly remedies?: Readonly<Record<number, string | undefined>>;
  readonly signal?: AbortSignal;
}

export interface RequestContext {
  readonly log: Log;
  readonly signal: AbortSignal;
  readonly timeoutMs: number;
  readonly retries: number;
}

/** Reads from Gerrit's REST API. It follows no redirect, which could carry the password away. */
export class GerritClient {
  readonly #config: GerritConfig;
  readonly #context: RequestContext;
  readonly #agent: http.Agent;

  constructor(config: GerritConfig, context: RequestContext) {
    this.#config = config;
    this.#context = context;
    this.#agent = config.tls
      ? new https.Agent({ keepAlive: true, ...tlsOptions(config.tls) })
      : new http.Agent({ keepAlive: true });
  }

  /** `read` starts afresh on each attempt, so an answer that breaks off leaves nothing behind. */
  async get<T>(request: Request, read: (body: AsyncIterable<string>) => Promise<T>): Promise<T> {
    const { log, retries } = this.#context;
    const { what, signal = this.#context.signal } = request;
    const isTransient = (error: unknown) => error instanceof GerritError && error.isTransient;
    try {
      return await retry(() => this.#attempt(request, signal, read), {
        what,
        retries,
        isTransient,
        log,
        signal,
      });
    } catch (cause) {
      signal.throwIfAborted();
      if (!(cause instanceof GerritError)) throw cause;
      throw new GerritError(`${what} failed: ${cause.message}`, { status: cause.status, cause });
    }
  }

  getJson(request: Request): Promise<unknown> {
    return this.get(request, async (body) => {
      const text = await readUpTo(body, MAX_LISTING_CHARS);
      const json = tryParse(text.startsWith(XSSI_PREFIX) ? text.slice(XSSI_PREFIX.length) : text);
      if (json !== undefined) return json;
      throw new GerritError(
        `the answer is not JSON. Check that ${this.#config.url} is Gerrit's base URL, and that no login page stands before it.`,
      );
    });
  }

  async #attempt<T>(
    request: Request,
    signal: AbortSignal,
    read: (body: AsyncIterable<string>) => Promise<T>,
  ): Promise<T> {
    const { url, authorization, tls } = this.#config;
    const { log, timeoutMs } = this.#context;
    const target = `${url}${authorization ? '/a' : ''}${request.path}${queryString(request.query)}`;
    log.debug(`GET ${target}`);
    const outgoing = (tls ? https : http).get(target, {
      agent: this.#agent,
      signal,
      // For silence, and not for the whole answer: a long history takes long to send.
      timeout: timeoutMs,
      headers: {
        accept: 'application/json',
        'user-agent': `jsd-gerrit/${VERSION}`,
        ...(authorization && { authorization }),
      },
    });
    let hasTimedOut = false;
    outgoing.on('timeout', () => {
      hasTimedOut = true;
      outgoing.destroy();
    });
    try {
      const response = await new Promise<http.IncomingMessage>((resolve, reject) => {
        outgoing.on('response', resolve).on('error', reject);
      });
      response.setEncoding('utf8');
      if (response.statusCode !== 200) throw await this.#refusal(response, request);
      const result = await read(response);
      // An answer without a length ends when its connection does, even if we closed it.
      if (hasTimedOut) throw new Error('Timed out');
      return result;
    } catch (cause) {
      outgoing.destroy();
      if (hasTimedOut) {
        const message = `Gerrit sent nothing for ${timeoutMs / 1000} s. Raise JSD_TIMEOUT.`;
        throw new GerritError(message, { isTransient: true, cause });
      }
      if (cause instanceof JsdError) throw cause;
      const tlsProblem = explainTlsError(cause, tls);
      const problem = messageOf(cause) || (cause as NodeJS.ErrnoException).code;
      throw new GerritError(
        `the connection to ${url} failed${tlsProblem ? `. ${tlsProblem}` : ` (${problem}). Check the URL, and that Gerrit is up.`}`,
        { isTransient: tlsProblem === undefined, cause },
      );
    }
  }

  async #refusal(response: http.IncomingMessage, request: Request): Promise<GerritError> {
    const { statusCode: status = 0, headers } = response;
    const [firstLine = ''] = (await readUpTo(response, MAX_QUOTED_CHARS)).trim().split('\n', 1);
    // Gerrit explains itself in plain text. A page of HTML is a proxy's.
    const quoted = /^[^<]/.test(firstLine)
      ? ` (${firstLine.slice(0, MAX_QUOTED_CHARS).trim()})`
      : '';
    const remedy = request.remedies?.[status] ?? this.#remedy(status, headers.location);
    return new GerritError(`Gerrit answered ${status}${quoted}. ${remedy}`, {
      isTransient: TRANSIENT_STATUSES.has(status),
      status,
    });
  }

  #remedy(status: number, location: string | undefined): string {
    if (location !== undefined)
      return `It redirects to ${location}. Give the base URL that needs no redirect.`;
    if (status === 404) return `Check that ${this.#config.url} is Gerrit's base URL.`;
    if (status !== 401 && status !== 403) return "Gerrit's error_log may say more.";
    return this.#config.authorization === undefined
      ? 'Give --username and --password.'
      : "Check --username and its rights, and that --password is the account's HTTP password.";
  }
}

function queryString(query: Request['query']): string {
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${encodeURIComponent(value).replaceAll('%2F', '/')}`,
  );
  return pairs.length === 0 ? '' : `?${pairs.join('&')}`;
}

async function readUpTo(body: AsyncIterable<string>, maxChars: number): Promise<string> {
  let text = '';
  for await (const piece of body) {
    text += piece;
    if (text.length > maxChars) break;
  }
  return text;
}
