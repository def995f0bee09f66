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

const TLS: TlsNames = { prefix: 'MYSQL', product: 'MySQL', useSslFlag: 'MYSQL_USE_SSL' };

export interface MysqlConfig {
  readonly host: string;
  readonly port: number;
  readonly database: string;
  readonly user: string | undefined;
  readonly password: string | undefined;
  readonly mayFetchKey?: boolean | undefined;
  readonly maxConnections: number;
  readonly tls: TlsConfig | undefined;
}

const HOST_AND_PORT = /^(?:\[([^\]]+)\]|([\w.-]+))(?::(\d+))?\/?$/;
const BARE_IPV6 = /^[\da-f.]*(:[\da-f.]*){2,}$/i;

const portNumber = types.integer(1, 65_535);

const connectionSettings = settingGroup('Zipkin on MySQL', {
  host: {
    name: 'MYSQL_HOST',
    type: types.text,
    default: 'localhost',
    help: 'The server, as `host` or `host:port`.',
  },
  port: {
    name: 'MYSQL_TCP_PORT',
    type: portNumber,
    default: '3306',
    help: 'The port of the server, if `MYSQL_HOST` does not include one.',
  },
  database: {
    name: 'MYSQL_DB',
    type: types.text,
    default: 'zipkin',
    help: 'The database that Zipkin writes spans to. The links are stored in it too.',
  },
  user: {
    name: 'MYSQL_USER',
    type: types.text,
    help: 'The account. It needs `SELECT` on the database, and `INSERT`, `UPDATE` and `DELETE` on `zipkin_dependencies`.',
  },
  password: {
    name: 'MYSQL_PASS',
    type: types.text,
    secret: true,
    help: 'The password of `MYSQL_USER`.',
  },
  mayFetchKey: {
    name: 'JSD_MYSQL_ALLOW_PUBLIC_KEY_RETRIEVAL',
    type: types.flag,
    help: 'Allows a login to MySQL 8 or newer without TLS, by asking the server for its public key. Anyone who can alter the traffic could then read the password.',
  },
  maxConnections: {
    name: 'MYSQL_MAX_CONNECTIONS',
    type: types.integer(1, 1000),
    default: '10',
    help: 'The maximum number of connections that read spans at the same time, across all threads.',
  },
});

export const mysqlSettings: readonly SettingGroup[] = [connectionSettings, ...tlsSettings(TLS)];

export function readConfig(settings: SettingsReader): MysqlConfig {
  const values = settings.read(connectionSettings);
  const [, bracketed, name, portText] = HOST_AND_PORT.exec(values.host) ?? [];
  const host = BARE_IPV6.test(values.host) ? values.host : (bracketed ?? name);
  const port = portText === undefined ? values.port : portNumber.safeParse(portText).data;
  // The value is not shown: a URL put here may hold a password.
  if (host === undefined || port === undefined) {
    settings.reject('MYSQL_HOST must be one host or host:port, not a URL or a list.');
  }
  return { ...values, host: host ?? '', port: port ?? 0, tls: readTls(settings, TLS) };
}

export function addressOf({ host, port }: MysqlConfig): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}
