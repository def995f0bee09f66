// Programs written before stores declared their own TLS settings name them by a prefix.
import * as kit from '@jsd/kit';

/** @deprecated A store declares its own `TlsNames`, from `@jsd/kit`. */
export type TlsPrefix = 'CASSANDRA' | 'ES' | 'OS' | 'MYSQL' | 'GERRIT';

/** @deprecated Import it from `@jsd/kit`. */
export interface TlsConfig extends kit.TlsConfig {
  readonly prefix: TlsPrefix;
}

const search = { selfSignedFlag: 'OS_SSL_CERT_ALLOW_SELF_SIGNED', chartFolder: '/es-tls' };

const NAMES: Readonly<Record<TlsPrefix, Omit<kit.TlsNames, 'prefix'>>> = {
  CASSANDRA: {
    product: 'Cassandra',
    useSslFlag: 'CASSANDRA_USE_SSL',
    clientAuth: { flag: 'CASSANDRA_CLIENT_AUTH_ENABLED', keyStore: 'CASSANDRA_SSL_KEYSTORE' },
    chartFolder: '/cassandra-tls',
  },
  ES: { product: 'Elasticsearch', twin: 'OS', ...search },
  OS: { product: 'OpenSearch', twin: 'ES', ...search },
  MYSQL: { product: 'MySQL', useSslFlag: 'MYSQL_USE_SSL' },
  GERRIT: { product: 'Gerrit' },
};

/** @deprecated Use `readTls` of `@jsd/kit`. */
export function readTls(
  settings: kit.SettingsReader,
  prefix: TlsPrefix,
  scheme?: 'http' | 'https',
): TlsConfig | undefined {
  const config = kit.readTls(settings, { prefix, ...NAMES[prefix] }, scheme);
  return config && { ...config, prefix };
}

/** @deprecated Use `tlsSettings` of `@jsd/kit`. */
export function tlsSettings(prefix: TlsPrefix): kit.SettingGroup[] {
  return kit.tlsSettings({ prefix, ...NAMES[prefix] });
}
