import {
  readTls,
  type SettingGroup,
  type SettingsReader,
  settingGroup,
  type TlsConfig,
  type TlsNames,
  tlsSettings,
  types,
} from '@jsd/kit';
import {
  type ContactPoint,
  DEFAULT_PORT,
  parseContactPoints,
  parsePort,
  withPorts,
} from './contact-points.ts';
import type { Schema } from './schema.ts';

const TLS: TlsNames = {
  prefix: 'CASSANDRA',
  product: 'Cassandra',
  useSslFlag: 'CASSANDRA_USE_SSL',
  clientAuth: { flag: 'CASSANDRA_CLIENT_AUTH_ENABLED', keyStore: 'CASSANDRA_SSL_KEYSTORE' },
  chartFolder: '/cassandra-tls',
};

const CONSISTENCIES = ['one', 'local_one', 'local_quorum', 'quorum', 'all'] as const;

export type Consistency = (typeof CONSISTENCIES)[number];

export interface CassandraConfig {
  readonly contactPoints: readonly ContactPoint[];
  readonly keyspace: string;
  readonly localDc: string | undefined;
  readonly credentials: { readonly username: string; readonly password: string } | undefined;
  readonly consistency: { readonly spans: Consistency; readonly links: Consistency };
  readonly tls: TlsConfig | undefined;
}

const connectionSettings = settingGroup('Cassandra', {
  contactPoints: {
    name: 'CASSANDRA_CONTACT_POINTS',
    aliases: ['CASSANDRA_SERVERS'],
    type: types.parsed(parseContactPoints),
    default: 'localhost',
    help: 'Nodes to start from, as a comma list of `host[:port]` or `[IPv6]:port`. If the list names just one port, it holds for every host.',
  },
  port: {
    name: 'CASSANDRA_PORT',
    type: types.parsed((text) => ({
      number: parsePort(text.replace(/^tcp:\/\/.*:/i, '')),
      isServiceLink: text.includes('://'),
    })),
    default: String(DEFAULT_PORT),
    help: 'The port of contact points that have none. The `tcp://host:port` that Kubernetes sets for a Service named `cassandra` works too.',
  },
  defaultPortLink: {
    name: 'CASSANDRA_PORT_9042_TCP',
    type: types.text,
    help: 'Set by Kubernetes if that Service has port 9042, which then wins over a `tcp://` port.',
  },
  localDc: {
    name: 'CASSANDRA_LOCAL_DC',
    type: types.text,
    help: 'The data centre whose nodes are used. Unset, it is that of the contact point.',
  },
  username: {
    name: 'CASSANDRA_USERNAME',
    type: types.text,
    help: 'The role to log in as, if the cluster asks for one.',
  },
  password: {
    name: 'CASSANDRA_PASSWORD',
    type: types.text,
    secret: true,
    help: 'Its password.',
  },
  consistency: {
    name: 'JSD_CASSANDRA_CONSISTENCY',
    type: types.choice(...CONSISTENCIES),
    help: '`ONE`, `LOCAL_ONE`, `LOCAL_QUORUM`, `QUORUM` or `ALL`, for every request. Unset, spans are read at `LOCAL_ONE` and links are stored at `LOCAL_QUORUM`.',
  },
});

function keyspaceSettings({ title, defaultKeyspace }: Schema) {
  return settingGroup(`${title} on Cassandra`, {
    keyspace: {
      name: 'CASSANDRA_KEYSPACE',
      type: types.text.refine(
        (name) => /^\w+$/.test(name),
        'must be one name, of letters, digits and underscores',
      ),
      default: defaultKeyspace,
      help: 'The keyspace that holds the spans and takes the links.',
    },
  });
}

export function settingsFor(schema: Schema): SettingGroup[] {
  return [keyspaceSettings(schema), connectionSettings, ...tlsSettings(TLS)];
}

export function readConfig(settings: SettingsReader, schema: Schema): CassandraConfig {
  const { contactPoints, port, defaultPortLink, localDc, username, password, consistency } =
    settings.read(connectionSettings);
  if (contactPoints.length === 0) settings.reject('CASSANDRA_CONTACT_POINTS must name a host.');
  if (password !== undefined && username === undefined) {
    settings.note('warn', 'CASSANDRA_PASSWORD is not used, since CASSANDRA_USERNAME is not set.');
  }
  // A service link gives the Service's first port, which may well be for gossip or metrics.
  const prefersDefault = port.isServiceLink && defaultPortLink !== undefined;
  return {
    contactPoints: withPorts(contactPoints, prefersDefault ? DEFAULT_PORT : port.number),
    keyspace: settings.read(keyspaceSettings(schema)).keyspace,
    localDc,
    credentials: username === undefined ? undefined : { username, password: password ?? '' },
    consistency: { spans: consistency ?? 'local_one', links: consistency ?? 'local_quorum' },
    tls: readTls(settings, TLS),
  };
}
