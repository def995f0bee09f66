import { type SettingGroup, settingGroup, type TlsNames, tlsSettings, types } from '@jsd/kit';
import { proxySettings } from './proxy.ts';

/** Each setting has both spellings. This one is read first. */
export type Prefix = 'ES' | 'OS';

/** A setting's name under `prefix`, with its twin as the alias. */
export function twins(prefix: Prefix, ...suffixes: string[]): { name: string; aliases: string[] } {
  const [name = '', ...aliases] = [prefix, prefix === 'ES' ? 'OS' : 'ES'].flatMap((each) =>
    suffixes.map((suffix) => `${each}_${suffix}`),
  );
  return { name, aliases };
}

export function serverSettings(prefix: Prefix) {
  return settingGroup('Elasticsearch and OpenSearch', {
    nodes: {
      ...twins(prefix, 'NODES', 'SERVER_URLS'),
      type: types.list,
      default: '127.0.0.1',
      help: 'The nodes, as `[scheme://][user:password@]host[:port][/path]`. Without a port, 9200 is tried, and then 443 for `https`. If any node has `https`, all use TLS.',
    },
    wanOnly: {
      ...twins(prefix, 'NODES_WAN_ONLY'),
      type: types.flag,
      help: "If true, only the listed nodes are used, and the cluster's data nodes are not discovered. Unset, it is true if `ES_NODES` is set.",
    },
    clientOnly: {
      ...twins(prefix, 'CLIENT_NODE_ONLY'),
      type: types.flag,
      default: 'false',
      help: 'Whether to discover the coordinating-only nodes, and send every request through them.',
    },
    username: {
      ...twins(prefix, 'USERNAME'),
      type: types.text,
      help: 'The user, for basic authentication.',
    },
    password: {
      ...twins(prefix, 'PASSWORD'),
      type: types.text,
      secret: true,
      help: "That user's password. Without a user it is not sent.",
    },
    apiKey: {
      ...twins(prefix, 'API_KEY'),
      type: types.text,
      secret: true,
      help: 'An API key, encoded or as `id:key`, in place of a user.',
    },
    sigV4: {
      name: 'JSD_AWS_SIGV4',
      type: types.flag,
      default: 'false',
      help: 'Whether to sign requests for Amazon OpenSearch Service.',
    },
    awsRegion: {
      name: 'AWS_REGION',
      aliases: ['AWS_DEFAULT_REGION'],
      type: types.text,
      help: "The region to sign for, where the node's host name does not give it.",
    },
  });
}

/** Read only for signing, since other programs that jsd starts may need them for themselves. */
export const awsKeySettings = settingGroup('Signing for Amazon OpenSearch Service', {
  accessKeyId: {
    name: 'AWS_ACCESS_KEY_ID',
    type: types.text,
    help: "The access key to sign with. Unset, the AWS SDK finds the credentials of the process, such as a pod's role.",
  },
  secretAccessKey: {
    name: 'AWS_SECRET_ACCESS_KEY',
    type: types.text,
    secret: true,
    help: 'The secret of that access key.',
  },
  sessionToken: {
    name: 'AWS_SESSION_TOKEN',
    type: types.text,
    secret: true,
    help: 'The session token, if that access key is temporary.',
  },
});

/** Everything that `readConnection` reads. */
export function connectionSettings(prefix: Prefix = 'ES'): SettingGroup[] {
  return [serverSettings(prefix), ...tlsSettings(tlsNames(prefix)), proxySettings, awsKeySettings];
}

export function tlsNames(prefix: Prefix): TlsNames {
  return {
    prefix,
    ...(prefix === 'ES'
      ? { product: 'Elasticsearch', twin: 'OS' }
      : { product: 'OpenSearch', twin: 'ES' }),
    selfSignedFlag: 'OS_SSL_CERT_ALLOW_SELF_SIGNED',
    chartFolder: '/es-tls',
  };
}
