import { messageOf, StoreError } from '@jsd/core';
import { explainTlsError } from '@jsd/kit';
import type { ConnectionConfig } from './connection.ts';
import { bypasses } from './proxy.ts';

const LONGEST_REASON = 500;
const SHARD_DOWN = /no_shard_available|missing shards|^503.*all shards failed/;
const UNSORTABLE = /fielddata|failed to find nested object|in order to sort on/i;

/** By the server's words, since the types and statuses of these differ between its releases. */
const REMEDIES: readonly (readonly [cause: RegExp, remedy: string])[] = [
  [
    /allow_expensive_queries/,
    'jsd reads ranges of trace ids, so set search.allow_expensive_queries to true on the cluster.',
  ],
  [/max_result_window/, 'Set index.max_result_window to 5000 or more on those indices.'],
  [
    UNSORTABLE,
    "An index is not mapped as in Jaeger's template. Run again, or set JSD_ES_READ_SOURCE=true.",
  ],
  [/max_regex_length/, 'Set index.max_regex_length back to 1000 on those indices.'],
  [
    /max_open_scroll_context/,
    'Raise search.max_open_scroll_context on the cluster, or JSD_RETRIES to outwait the scrolls of others.',
  ],
  [/maximum (\w+ )?shards open/, 'Delete old indices, or raise cluster.max_shards_per_node.'],
  [/flood.stage/, "Free disk space on the cluster's nodes, which lifts that block, and run again."],
  [
    /Data too large/,
    'A node is short of memory: raise JSD_RETRIES, its heap, or the limit of that circuit breaker.',
  ],
  [
    SHARD_DOWN,
    "A shard has no live copy. Check the cluster's health, or raise JSD_RETRIES while a node restarts.",
  ],
  [/no_such_remote_cluster/, 'Correct JSD_ES_REMOTE_READ_CLUSTERS.'],
  [
    /unknown parameter \[require_alias/,
    'Grant the account monitor on the cluster, so that jsd can see that it is older than 7.10.',
  ],
];

interface Facts {
  readonly status?: number | undefined;
  readonly type?: string | undefined;
  readonly index?: string | undefined;
  readonly transient: boolean;
  readonly cause?: unknown;
}

/** A request that the server refused, or did not answer in full. */
export class SearchError extends StoreError {
  /** Undefined if no whole reply came. */
  readonly status: number | undefined;
  /** The server's own name for it, such as `index_not_found_exception`. */
  readonly type: string | undefined;
  /** The index that the server blames, which may lie behind the alias that was asked for. */
  readonly index?: string | undefined;
  /** Whether the same request may succeed later. */
  readonly transient: boolean;

  constructor(message: string, { status, type, index, transient, cause }: Facts) {
    super(message, { cause });
    this.status = status;
    this.type = type;
    this.index = index;
    this.transient = transient;
  }
}

export function isTransient(error: unknown): boolean {
  return error instanceof SearchError && error.transient;
}

/** Whether the account lacks a right. A block on the index is answered with 403 as well. */
export function isForbidden(error: unknown): error is SearchError {
  return (
    error instanceof SearchError && error.status === 403 && error.type !== 'cluster_block_exception'
  );
}

/** Whether a search failed because some shard has no live copy, or did not answer. */
export function isShardDown(error: unknown): error is SearchError {
  return (
    error instanceof SearchError &&
    error.transient &&
    (SHARD_DOWN.test(error.message) || /shards? failed/.test(error.message))
  );
}

export function isPageTooLarge(error: unknown): boolean {
  return error instanceof SearchError && error.message.includes('max_result_window');
}

/** Whether a search failed on the mapping of some index, or on all of its shards alike. */
export function isUnsortable(error: unknown): boolean {
  return error instanceof SearchError && (error.status === 400 || UNSORTABLE.test(error.message));
}

/** For `catch`: gives undefined for a refusal with one of `statuses`, and throws anything else. */
export function tolerate(...statuses: number[]): (error: unknown) => undefined {
  return (error) => {
    if (error instanceof SearchError && statuses.includes(error.status ?? 0)) return undefined;
    throw error;
  };
}

/** The `error` of a reply or of a bulk item, or the `reason` of a failed shard. */
export interface ServerFault {
  readonly type?: string;
  readonly reason?: string | null;
  readonly index?: string;
  readonly root_cause?: readonly ServerFault[];
  readonly caused_by?: ServerFault;
}

/** `fault` is text if it came from a proxy, or from anything else that is not the server. */
export function refusal(
  what: string,
  status: number,
  fault: ServerFault | string | undefined,
  config: ConnectionConfig,
): SearchError {
  const { type, reason, index } = typeof fault === 'object' ? rootOf(fault) : { reason: fault };
  const answer = [`${status}${type ? ` ${type}` : ''}`, brief(reason)].filter(Boolean).join(': ');
  const transient = [408, 429, 500, 502, 503, 504].includes(status);
  const facts = { status, type, index, transient };
  if (status === 401) return new SearchError(refusedLogin(config), facts);
  const remedy =
    type === 'index_closed_exception'
      ? `Open that index${index ? `, ${index},` : ''} and run again.`
      : (knownRemedy(answer) ?? remedyFor(status, type, answer, config));
  return new SearchError(`${what} failed (${answer}).${remedy && ` ${remedy}`}`, facts);
}

/** A search that succeeded with less than its whole answer. `fault` is that of a failed shard. */
export function partialAnswer(what: string, why: string, fault: ServerFault = {}): SearchError {
  const said = brief(fault.reason);
  const remedy = knownRemedy(said) ?? "Check the cluster's health.";
  // One index of several may have a limit of its own, and will refuse the same search again.
  const transient = !/^(illegal_argument|query_shard)_exception$/.test(fault.type ?? '');
  const message = `${what} gave a partial answer: ${why}${said && ` (${said})`}. ${remedy}`;
  return new SearchError(message, { transient });
}

// A search that reached no shard has no root cause, and says why only in `caused_by`.
function rootOf(fault: ServerFault): ServerFault {
  return fault.root_cause ? (fault.root_cause[0] ?? fault.caused_by ?? fault) : fault;
}

function brief(reason: unknown): string {
  const line = String(reason ?? '').replace(/\s+/g, ' ');
  return line.trim().slice(0, LONGEST_REASON).replace(/\.$/, '');
}

function knownRemedy(answer: string): string | undefined {
  return REMEDIES.find(([cause]) => cause.test(answer))?.[1];
}

function refusedLogin({ auth, prefix }: ConnectionConfig): string {
  switch (auth.kind) {
    case 'none':
      return `The server asks for a login. Set ${prefix}_USERNAME and ${prefix}_PASSWORD, or ${prefix}_API_KEY.`;
    case 'basic':
      return `The server refused the login of "${auth.username}". Correct ${prefix}_USERNAME or ${prefix}_PASSWORD.`;
    case 'api-key':
      return `The server refused the API key, which may have expired. Correct ${prefix}_API_KEY.`;
    case 'aws':
      return "The server refused the signed request. Check the AWS credentials and the domain's access policy.";
  }
}

function remedyFor(
  status: number,
  type: string | undefined,
  answer: string,
  { auth, prefix, proxy }: ConnectionConfig,
): string {
  if (type === 'cluster_block_exception') return 'Lift that block, and run again.';
  if (status === 407) return `Put the proxy's user and password in ${proxy?.setting ?? 'its URL'}.`;
  if (status === 413) {
    return 'The request is too large: raise http.max_content_length on the cluster, or the limit of a proxy before it.';
  }
  if (status === 429) {
    return 'The cluster is overloaded: raise JSD_RETRIES, or read spans more slowly with JSD_MAX_SPANS_PER_SECOND.';
  }
  if (status !== 403) return '';
  if (auth.kind === 'none' && answer.includes('anonymous is not authorized')) {
    return 'Set JSD_AWS_SIGV4=true to sign requests.';
  }
  return auth.kind === 'aws'
    ? "Check the AWS credentials, AWS_REGION and the domain's access policy."
    : `The account lacks that right. Grant it, or set ${prefix}_USERNAME or ${prefix}_API_KEY to an account that has it.`;
}

/** No whole reply came from `node`. */
export function unreachable(node: string, cause: unknown, config: ConnectionConfig): SearchError {
  const tlsProblem = explainTlsError(cause, config.tls);
  if (tlsProblem !== undefined) {
    return new SearchError(`Cannot connect to ${node}. ${tlsProblem}`, { transient: false, cause });
  }
  // Dialling a name with several addresses fails with an `AggregateError` that has no message.
  const [first = cause] = (cause as Partial<AggregateError> | undefined)?.errors ?? [];
  const reason = messageOf(first).replace(/ - Local: .*|\.$/, '');
  const message = `Cannot reach ${node}: ${reason}. ${reachRemedy(node, reason, config)}`;
  return new SearchError(message, { transient: true, cause });
}

function reachRemedy(node: string, reason: string, config: ConnectionConfig): string {
  const mayNeedTls = config.tls === undefined && /hang up|ECONNRESET|Parse Error/.test(reason);
  return [
    `Check ${config.nodesSetting}, and that the server is up.`,
    ...(mayNeedTls ? ['If it speaks TLS, write https:// in its URL.'] : []),
    ...(reason.startsWith('no answer') ? ['If it is only slow, raise JSD_TIMEOUT.'] : []),
    ...proxyHint(node, config),
  ].join(' ');
}

/** The Spark jobs ignored the proxy variables, so one that is set may never have been meant. */
export function proxyHint(node: string, { proxy }: ConnectionConfig): string[] {
  if (proxy === undefined || bypasses(proxy.bypass, node)) return [];
  const { hostname } = new URL(node);
  return [
    `The request went through ${proxy.setting}; to go directly, add ${hostname} to NO_PROXY.`,
  ];
}
