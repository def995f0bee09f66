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
  /** The level for reading spans, and that for writing links. */
  readonly consistency: { readonly spans: Consistency; readonly links: Consistency };
  /** Which of the two nobody has set. With too few replicas up, those make do with one. */
  readonly mayFallBack?: { readonly spans: boolean; readonly links: boolean };
  readonly tls: TlsConfig | undefined;
}

const connectionSettings = settingGroup('Cassandra', {
  contactPoints: {
    name: 'CASSANDRA_CONTACT_POINTS',
    aliases: ['CASSANDRA_SERVERS'],
    type: types.parsed(parseContactPoints),
    default: 'localhost',
    help: 'The nodes to connect to first, as a comma-separated list of `host[:port]` or `[IPv6]:port`. If the list contains only one port, that port is used for every host.',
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
    help: 'Kubernetes sets this if the `cassandra` Service has port 9042. jsd then uses 9042 instead of the port in a `tcp://` value of `CASSANDRA_PORT`.',
  },
  localDc: {
    name: 'CASSANDRA_LOCAL_DC',
    type: types.text,
    help: "The data centre whose nodes are used. If unset, jsd chooses one that has replicas of the keyspace, and prefers a contact point's.",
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
    help: 'The password of that role.',
  },
  consistency: {
    name: 'JSD_CASSANDRA_CONSISTENCY',
    type: types.choice(...CONSISTENCIES),
    help: 'The consistency level for reads and writes: `ONE`, `LOCAL_ONE`, `LOCAL_QUORUM`, `QUORUM` or `ALL`. If unset, jsd uses `LOCAL_QUORUM`, and falls back to `LOCAL_ONE` with a warning when too few replicas are up. A level that is set never falls back.',
  },
  readConsistency: {
    name: 'JSD_CASSANDRA_READ_CONSISTENCY',
    type: types.choice(...CONSISTENCIES),
    help: 'The consistency level for reads only. It overrides `JSD_CASSANDRA_CONSISTENCY`. A run that reads one of several replicas may miss spans, so it warns and does not lower the stored counts.',
  },
  writeConsistency: {
    name: 'JSD_CASSANDRA_WRITE_CONSISTENCY',
    type: types.choice(...CONSISTENCIES),
    help: 'The consistency level for writes only. It overrides `JSD_CASSANDRA_CONSISTENCY`.',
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
      help: 'The keyspace from which spans are read and in which links are stored.',
    },
  });
}

export function settingsFor(schema: Schema): SettingGroup[] {
  return [keyspaceSettings(schema), connectionSettings, ...tlsSettings(TLS)];
}

export function readConfig(settings: SettingsReader, schema: Schema): CassandraConfig {
  const { contactPoints, port, defaultPortLink, localDc, username, password, ...levels } =
    settings.read(connectionSettings);
  const spans = levels.readConsistency ?? levels.consistency;
  const links = levels.writeConsistency ?? levels.consistency;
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
    consistency: { spans: spans ?? 'local_quorum', links: links ?? 'local_quorum' },
    mayFallBack: { spans: spans === undefined, links: links === undefined },
    tls: readTls(settings, TLS),
  };
}
