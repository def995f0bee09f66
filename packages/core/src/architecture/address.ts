export interface Address {
  readonly host: string;
  readonly port: number | undefined;
}

const MAX_NAME_LENGTH = 255;
const MAX_PORT = 65_535;

// A gRPC target such as dns:///cart:7070 has its address where a URL has its path.
const SCHEME = /^(?:(?:dns|xds|passthrough):\/\/\/|(?:[a-z][a-z\d+.:-]*:)?\/\/)/i;
// JDBC's properties follow a semicolon, and may hold a password with an @ in it.
const END_OF_AUTHORITY = /[/\\?#]|;[^;=@]*=/;
const HOST_AND_PORT =
  /^(?:\[([\da-f:.]+)(?:%[^\]]*)?\]|([\p{L}\p{N}_.-]+))(?::(\d{0,5}))?(?:[,;]|$)/iu;
const IPV4 = /^\d{1,3}(?:\.\d{1,3}){3}$/;
const BARE_IPV6 = /^[\da-f]*:[\da-f]*:[\da-f:.]+$/i;
const URL_WITHOUT_SCHEME = /^(?:\/\/|[^\s/:@]+:[^\s@]*@|[^\s/]+(?:\.[a-z]{2,}|\.\d+|:\d+)\/)/;
// Pulsar and JMS spell the name of a topic or queue like a URL.
const QUEUE_SCHEME = /^(?:(?:non-)?persistent|queue|topic):\/\/[^@]*$/;

/** The host and port in `host`, `host:port` or a URL. Nothing else of it is kept. */
export function addressIn(text: string): Address | undefined {
  const rest = text.replace(SCHEME, '');
  const end = rest.search(END_OF_AUTHORITY);
  const authority = end < 0 ? rest : rest.slice(0, end);
  const bare = authority.slice(authority.lastIndexOf('@') + 1);
  const match = HOST_AND_PORT.exec(bare);
  if (match === null && !BARE_IPV6.test(bare)) return undefined;
  const written = match?.[1] ?? match?.[2] ?? bare;
  const host = (written.endsWith('.') ? written.slice(0, -1) : written).toLowerCase();
  if (host === '' || host.length > MAX_NAME_LENGTH) return undefined;
  return { host, port: toPort(match?.[3]) };
}

/** As `addressIn`, for what may be a relative URL, whose first word is part of a path. */
export function addressInUrl(url: string): Address | undefined {
  const address = addressIn(url);
  return address?.port !== undefined || SCHEME.test(url) ? address : undefined;
}

export function toPort(value: unknown): number | undefined {
  const port = Number(value);
  return Number.isInteger(port) && port > 0 && port <= MAX_PORT ? port : undefined;
}

export function isIpAddress(host: string): boolean {
  return IPV4.test(host) || BARE_IPV6.test(host);
}

/** An attribute that should be a name. If a URL was put there, its host stands for it. */
export function safeName(text: string): string | undefined {
  const start = text.slice(0, 2 * MAX_NAME_LENGTH);
  const isUrl = start.includes('://') || (/[/@]/.test(start) && URL_WITHOUT_SCHEME.test(start));
  return isUrl ? addressIn(text)?.host : withoutQuery(start);
}

/** As `safeName`, for a queue, whose name may well have slashes. */
export function safeQueueName(text: string): string | undefined {
  const isName = QUEUE_SCHEME.test(text) || !(text.includes('://') || text.includes('@'));
  return isName ? withoutQuery(text) : safeName(text);
}

function withoutQuery(text: string): string | undefined {
  const end = text.indexOf('?');
  return text.slice(0, Math.min(end < 0 ? text.length : end, MAX_NAME_LENGTH)) || undefined;
}
