import { isIPv6 } from 'node:net';
import { UsageError } from '@jsd/core';

// Not `new URL` alone: it forgets a port that is its scheme's default, and people leave the
// characters of a password unescaped.
const ADDRESS =
  /^(?:([a-z]+):\/\/)?(?:(.*)@)?(\[[^\]]+\]|[^:/?#\s]+)(?::(\d{1,5}))?(\/[^?#\s]*)?$/is;

export type Scheme = 'http' | 'https';

export interface Login {
  readonly username: string | undefined;
  readonly password: string | undefined;
}

/** One item of a node list: `[scheme://][user:password@]host[:port][/path]`. */
export interface Address {
  readonly scheme: Scheme | undefined;
  readonly login: Login | undefined;
  readonly host: string;
  readonly port: number | undefined;
  readonly path: string;
}

/** Its error does not quote `text`, which may hold a password. */
export function parseAddress(text: string): Address {
  const [, scheme, login, host = '', port, path = ''] =
    ADDRESS.exec(isIPv6(text) ? `[${text}]` : text) ?? [];
  if (!URL.canParse(`http://${host}:${port ?? 80}`) || !/^(https?)?$/i.test(scheme ?? '')) {
    throw new UsageError('is not [http[s]://][user:password@]host[:port][/path]');
  }
  return {
    scheme: scheme?.toLowerCase() as Scheme | undefined,
    login: login === undefined ? undefined : parseLogin(login),
    host,
    port: port === undefined ? undefined : Number(port),
    path: path.replace(/\/+$/, ''),
  };
}

/**
 * The URLs at which to seek a node, in order. Without a port, Jaeger's Spark job took 9200 and
 * Zipkin's the scheme's own; hosted services answer on 443 only.
 */
export function urlsOf(address: Address, scheme: Scheme, urlImpliesPort: boolean): string[] {
  const usual = scheme === 'https' ? [9200, 443] : [9200];
  const implied = urlImpliesPort && address.scheme ? [scheme === 'https' ? 443 : 80] : usual;
  const ports = address.port === undefined ? implied : [address.port];
  return ports.map((port) => `${scheme}://${address.host}:${port}${address.path}`);
}

function parseLogin(text: string): Login {
  const [username = '', ...rest] = text.split(':');
  return { username: unescaped(username) || undefined, password: unescaped(rest.join(':')) };
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
