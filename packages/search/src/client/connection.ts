import { messageOf } from '@jsd/core';
import { readTls, type SettingsReader, type SettingValues, type TlsConfig } from '@jsd/kit';
import { type Address, type Login, parseAddress, urlsOf } from './addresses.ts';
import { type ProxyConfig, readProxy } from './proxy.ts';
import { awsKeySettings, type Prefix, serverSettings, tlsNames } from './settings.ts';
import type { AwsKeys } from './transport.ts';

const AWS_HOST = /\.([a-z]{2}(?:-[a-z]+)+-\d+)\.es\.amazonaws\.com/i;

/** How to reach a cluster, as plain JSON. It holds secrets. */
export interface ConnectionConfig {
  readonly prefix: Prefix;
  /** The setting that gave the nodes, for messages. */
  readonly nodesSetting: string;
  /** For each node, the URLs at which to seek it. */
  readonly nodes: readonly (readonly string[])[];
  readonly discover: 'data' | 'coordinating' | undefined;
  readonly auth: Auth;
  readonly tls: TlsConfig | undefined;
  readonly proxy: ProxyConfig | undefined;
}

export type Auth =
  | { readonly kind: 'none' }
  | { readonly kind: 'basic'; readonly username: string; readonly header: string }
  | { readonly kind: 'api-key'; readonly header: string }
  | { readonly kind: 'aws'; readonly region: string; readonly keys?: AwsKeys | undefined };

/** What a job with settings of its own puts in place of the usual ones. */
export interface ConnectionOverrides extends Partial<Login> {
  readonly prefix?: Prefix | undefined;
  readonly nodes?: readonly string[] | undefined;
  /** The setting that gave `nodes`. */
  readonly nodesSetting?: string | undefined;
  /** As in Zipkin's job: a URL has its scheme's port, and discovery is on unless turned off. */
  readonly zipkinDefaults?: boolean;
}

type Values = SettingValues<ReturnType<typeof serverSettings>['settings']>;

export function readConnection(
  settings: SettingsReader,
  overrides: ConnectionOverrides = {},
): ConnectionConfig {
  const { prefix = 'ES', zipkinDefaults = false } = overrides;
  const group = serverSettings(prefix);
  const values = settings.read(group);
  const { name, aliases, type, help } = group.settings.nodes;
  const given = [name, ...aliases].find((each) => settings.isSet({ name: each, type, help }));
  const nodesSetting =
    (overrides.nodes && overrides.nodesSetting) ?? given ?? overrides.nodesSetting ?? name;

  const addresses = readAddresses(settings, nodesSetting, overrides.nodes ?? values.nodes);
  const schemes = addresses.map(({ scheme }) => scheme);
  const tls = readTls(
    settings,
    tlsNames(prefix),
    schemes.includes('https') ? 'https' : schemes.find(Boolean),
  );
  const nodes = addresses.map((each) => urlsOf(each, tls ? 'https' : 'http', zipkinDefaults));

  const isListed = (overrides.nodes ?? given) !== undefined;
  const wanOnly = values.wanOnly ?? (isListed && !zipkinDefaults && !values.clientOnly);
  if (wanOnly && values.clientOnly) {
    settings.note(
      'warn',
      `${prefix}_CLIENT_NODE_ONLY is ignored: ${prefix}_NODES_WAN_ONLY is true.`,
    );
  }
  const role = values.clientOnly ? 'coordinating' : 'data';
  const inUrl = addresses.find(({ login }) => login !== undefined)?.login;
  const login = {
    username: overrides.username ?? values.username ?? inUrl?.username,
    password: overrides.password ?? values.password ?? inUrl?.password,
  };
  return {
    // Messages name the settings in the spelling that the operator uses.
    prefix: given?.startsWith('ES_') ? 'ES' : given?.startsWith('OS_') ? 'OS' : prefix,
    nodesSetting,
    nodes,
    discover: wanOnly ? undefined : role,
    auth: readAuth(settings, prefix, { ...values, ...login }, addresses[0]?.host ?? ''),
    tls,
    proxy: readProxy(settings, nodes.flat()),
  };
}

function readAddresses(
  settings: SettingsReader,
  setting: string,
  items: readonly string[],
): Address[] {
  return items.flatMap((item, index) => {
    try {
      const address = parseAddress(item);
      settings.secrets.add(address.login?.password ?? '');
      return [address];
    } catch (error) {
      settings.reject(`Item ${index + 1} of ${setting} ${messageOf(error)}.`);
      return [];
    }
  });
}

function readAuth(settings: SettingsReader, prefix: Prefix, values: Values, host: string): Auth {
  const { username, password, apiKey, sigV4 } = values;
  const ways = [
    ...(sigV4 ? ['JSD_AWS_SIGV4'] : []),
    ...(apiKey === undefined ? [] : [`${prefix}_API_KEY`]),
  ];
  if (ways.length > 1) settings.reject(`${ways.join(' and ')} are both set. Keep one.`);
  // Not an error: Jaeger's Helm chart sets a user unless it is told not to.
  if (ways.length > 0 && username !== undefined) {
    settings.note('info', `The user "${username}" is not used, because ${ways[0]} is set.`);
  }
  const header = (scheme: string, token: string) => {
    settings.secrets.add(token);
    return `${scheme} ${token}`;
  };

  if (sigV4) {
    const region = AWS_HOST.exec(host)?.[1] ?? values.awsRegion;
    if (region === undefined) settings.reject('JSD_AWS_SIGV4 needs a region. Set AWS_REGION.');
    const { accessKeyId, secretAccessKey, sessionToken } = settings.read(awsKeySettings);
    const keys =
      accessKeyId && secretAccessKey ? { accessKeyId, secretAccessKey, sessionToken } : undefined;
    return { kind: 'aws', region: region?.toLowerCase() ?? '', keys };
  }
  if (apiKey !== undefined) {
    const key = apiKey.replace(/^\s*(["']?)(?:apikey\s+)?(.*?)\1\s*$/is, '$2').replace(/\s/g, '');
    if (/[^!-~]/.test(key)) settings.reject(`${prefix}_API_KEY holds characters that no key has.`);
    return { kind: 'api-key', header: header('ApiKey', key.includes(':') ? base64(key) : key) };
  }
  if (username !== undefined) {
    const token = base64(`${username}:${password ?? ''}`);
    return { kind: 'basic', username, header: header('Basic', token) };
  }
  if (password !== undefined) {
    settings.note('info', `${prefix}_PASSWORD is not sent, because ${prefix}_USERNAME is not set.`);
  }
  return { kind: 'none' };
}

function base64(text: string): string {
  return Buffer.from(text).toString('base64');
}
