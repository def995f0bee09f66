import { BlockList, isIP } from 'node:net';
import { messageOf } from '@jsd/core';
import { type SettingsReader, settingGroup, types } from '@jsd/kit';
import { parseAddress } from './addresses.ts';

const LOOPBACK = ['localhost', '127.0.0.0/8', '::1'];

export const proxySettings = settingGroup('Proxies', {
  http: {
    name: 'HTTP_PROXY',
    aliases: ['http_proxy'],
    type: types.text,
    help: 'The proxy for a search store at an `http://` URL.',
  },
  https: {
    name: 'HTTPS_PROXY',
    aliases: ['https_proxy'],
    type: types.text,
    help: 'The proxy for a search store at an `https://` URL.',
  },
  bypass: {
    name: 'NO_PROXY',
    aliases: ['no_proxy'],
    type: types.text,
    help: 'The hosts, domains and CIDR ranges to reach directly, or `*`. Loopback always is.',
  },
});

export interface ProxyConfig {
  readonly setting: string;
  /** It may hold a password. */
  readonly url: string;
  readonly bypass: readonly string[];
}

/** The proxy for `nodes`, which share a scheme, unless all of them are reached directly. */
export function readProxy(
  settings: SettingsReader,
  nodes: readonly string[],
): ProxyConfig | undefined {
  const values = settings.read(proxySettings);
  const scheme = nodes[0]?.startsWith('https:') ? 'https' : 'http';
  const [setting, text] = [proxySettings.settings[scheme].name, values[scheme]];
  const bypass = [...LOOPBACK, ...(values.bypass?.toLowerCase().split(/[\s,]+/) ?? [])];
  if (text === undefined || nodes.every((node) => bypasses(bypass, node))) return undefined;
  try {
    const address = parseAddress(text);
    const url = new URL(`${address.scheme ?? 'http'}://${address.host}`);
    url.port = String(address.port ?? '');
    url.username = encodeURIComponent(address.login?.username ?? '');
    url.password = encodeURIComponent(address.login?.password ?? '');
    for (const secret of [url.password, address.login?.password])
      settings.secrets.add(secret ?? '');
    return { setting, url: url.href, bypass };
  } catch (error) {
    settings.reject(`${setting} ${messageOf(error)}. Correct it, or add the store to NO_PROXY.`);
    return undefined;
  }
}

/** By Go's rules, since the same variables steer Jaeger itself. */
export function bypasses(rules: readonly string[], node: string): boolean {
  const { host: bracketed, port } = parseAddress(node);
  const host = bracketed.replace(/^\[|\]$/g, '').toLowerCase();
  return rules.some((rule) => {
    if (rule === '*') return true;
    if (rule.includes('/')) return isInSubnet(host, rule);
    const [, name = rule, rulePort] = /^(\[.*\]|[^:]*)(?::(\d+))?$/.exec(rule) ?? [];
    const domain = name.replace(/^\*?\.|^\[|\]$/g, '');
    if (domain === '' || (rulePort !== undefined && Number(rulePort) !== port)) return false;
    return host === domain || host.endsWith(`.${domain}`);
  });
}

function isInSubnet(host: string, cidr: string): boolean {
  const [network = '', bits = ''] = cidr.split('/');
  const version = isIP(network);
  const isValid = /^\d+$/.test(bits) && Number(bits) <= (version === 4 ? 32 : 128);
  if (version === 0 || version !== isIP(host) || !isValid) return false;
  const family = version === 4 ? 'ipv4' : 'ipv6';
  const subnet = new BlockList();
  subnet.addSubnet(network, Number(bits), family);
  return subnet.check(host, family);
}
