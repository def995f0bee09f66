import { isIPv6 } from 'node:net';
import { UsageError } from '@jsd/core';
import { settingGroup, types } from '@jsd/kit';

export interface ListenAddress {
  readonly host: string;
  /** 0 takes any free port. */
  readonly port: number;
}

const ADDRESS = /^(?:http:\/\/)?(?:(?:\[(?<ipv6>.+)\]|(?<name>[\w.-]*)):)?(?<port>\d{1,5})\/?$/;

/** A port alone is on loopback, and `:PORT` is on every interface, as in Jaeger's own flags. */
export function parseListen(text: string): ListenAddress {
  const { ipv6, name = '127.0.0.1', port } = ADDRESS.exec(text.trim().toLowerCase())?.groups ?? {};
  if (port === undefined || Number(port) > 65_535 || (ipv6 !== undefined && !isIPv6(ipv6))) {
    throw new UsageError(`"${text}" is not HOST:PORT, such as 127.0.0.1:8686 or [::1]:8686.`);
  }
  return { host: ipv6 ?? (name || '0.0.0.0'), port: Number(port) };
}

export const serverSettings = settingGroup('jsd serve', {
  listen: {
    name: 'JSD_LISTEN',
    type: types.parsed(parseListen),
    default: '127.0.0.1:8686',
    help: 'The address of `jsd serve`, unless `--listen` names one. Any other than loopback needs JSD_SERVE_PASSWORD or JSD_BEHIND_PROXY.',
  },
  password: {
    name: 'JSD_SERVE_PASSWORD',
    type: types.text,
    secret: true,
    help: 'The password that every request but `/healthz` must give, by HTTP basic authentication with any user name.',
  },
  behindProxy: {
    name: 'JSD_BEHIND_PROXY',
    type: types.flag,
    default: 'false',
    help: 'Says that only a proxy, which decides who may ask, can reach `jsd serve`. It then needs no password, and takes any Host header.',
  },
});
