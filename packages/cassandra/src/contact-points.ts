import { isIPv6 } from 'node:net';
import { UsageError } from '@jsd/core';

export const DEFAULT_PORT = 9042;

export interface ContactPoint {
  readonly host: string;
  readonly port: number;
}

interface GivenContactPoint {
  readonly host: string;
  readonly port: number | undefined;
}

const HOST_AND_PORT = /^(?:(?:tcp|cql|cassandra):\/\/)?(\[[^\]]*\]|[\w.-]+)(?::(\d+))?\/?$/i;

/** A list of `host`, `host:port`, `[IPv6]:port` or bare IPv6 addresses. */
export function parseContactPoints(text: string): GivenContactPoint[] {
  // The text is left out of this message, since it would show the password.
  if (text.includes('@')) {
    throw new UsageError(
      'give the user and password in CASSANDRA_USERNAME and CASSANDRA_PASSWORD.',
    );
  }
  return text
    .split(/[,\s]+/)
    .filter(Boolean)
    .map(parseContactPoint);
}

function parseContactPoint(text: string): GivenContactPoint {
  if (isIPv6(text)) return { host: text, port: undefined };
  const [, name = '', port] = HOST_AND_PORT.exec(text) ?? [];
  const host = name.replace(/^\[(.*)\]$/, '$1');
  if (host === '' || (host !== name && !isIPv6(host))) {
    throw new UsageError(`"${text}" is not a host, host:port or [IPv6]:port.`);
  }
  return { host, port: port === undefined ? undefined : parsePort(port) };
}

export function parsePort(text: string): number {
  const port = /^\d+$/.test(text) ? Number(text) : 0;
  if (port < 1 || port > 65_535) throw new UsageError(`"${text}" is not a port from 1 to 65535.`);
  return port;
}

/** The Helm chart appends its port once, as in `a,b:9142`, so a lone port holds for every host. */
export function withPorts(points: readonly GivenContactPoint[], fallback: number): ContactPoint[] {
  const [only, other] = new Set(points.flatMap(({ port }) => port ?? []));
  const shared = only !== undefined && other === undefined ? only : fallback;
  return points.map(({ host, port = shared }) => ({ host, port }));
}

export function addressOf({ host, port }: ContactPoint): string {
  return isIPv6(host) ? `[${host}]:${port}` : `${host}:${port}`;
}
