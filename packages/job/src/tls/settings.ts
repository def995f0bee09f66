import { UsageError } from '@jsd/core';
import { type Setting, type SettingGroup, settingGroup } from '../settings/setting.ts';
import { types } from '../settings/types.ts';
import { javaSettings } from './java-options.ts';

/** How a store's settings begin. `ES` and `OS` each fall back on the other's names. */
export type TlsPrefix = 'CASSANDRA' | 'ES' | 'OS' | 'MYSQL' | 'GERRIT';

interface Naming {
  readonly title: string;
  readonly twin?: TlsPrefix;
  readonly inherited?: { readonly name: string; readonly help: string };
}

const useSsl = (name: string) => ({ name, help: 'Connects with TLS only.' });
const allowSelfSigned = {
  name: 'OS_SSL_CERT_ALLOW_SELF_SIGNED',
  help: 'Accepts any certificate, since anyone can make a self-signed one.',
};

const NAMING: Readonly<Record<TlsPrefix, Naming>> = {
  CASSANDRA: { title: 'TLS for Cassandra', inherited: useSsl('CASSANDRA_USE_SSL') },
  ES: { title: 'TLS for Elasticsearch', twin: 'OS', inherited: allowSelfSigned },
  OS: { title: 'TLS for OpenSearch', twin: 'ES', inherited: allowSelfSigned },
  MYSQL: { title: 'TLS for MySQL', inherited: useSsl('MYSQL_USE_SSL') },
  GERRIT: { title: 'TLS for Gerrit' },
};

// Refused without quoting it: a message about a missing file would put the key in the log.
const path = types.parsed((text) => {
  if (!/-----BEGIN|^LS0t|^MI[\w+/]{60}/.test(text)) return text;
  throw new UsageError("give a file's path, not its content.");
});

export function pemSettings(prefix: TlsPrefix) {
  const { title, twin } = NAMING[prefix];
  const named = (suffix: string) => ({
    name: `${prefix}_TLS_${suffix}`,
    aliases: twin === undefined ? [] : [`${twin}_TLS_${suffix}`],
  });
  return settingGroup(title, {
    enabled: {
      ...named('ENABLED'),
      type: types.flag,
      help: 'Connects with TLS only. Unset, an `https` URL turns it on, and so does a PEM file where no URL says `http`.',
    },
    ca: {
      ...named('CA'),
      type: path,
      help: "A PEM file of the certificates to trust. Unset, the trust store in `JAVA_OPTS` is used, or else Node's public authorities.",
    },
    cert: {
      ...named('CERT'),
      type: path,
      help: 'A PEM file with the client certificate and its chain, for mutual TLS.',
    },
    key: {
      ...named('KEY'),
      type: path,
      help: "A PEM file with that certificate's private key.",
    },
    keyPassword: {
      ...named('KEY_PASSWORD'),
      type: types.text,
      secret: true,
      help: 'The password of that key, if it is encrypted.',
    },
    serverName: {
      ...named('SERVER_NAME'),
      type: types.text,
      help: "The name that the server's certificate must hold, in place of the address dialled.",
    },
    verify: {
      ...named('VERIFY'),
      type: types.choice('full', 'ca', 'none'),
      default: 'full',
      help: "`full` checks the certificate's issuer, dates and name. `ca` leaves out the name, as the Spark job did. `none` checks nothing.",
    },
    skipVerify: {
      ...named('SKIP_HOST_VERIFY'),
      type: types.flag,
      default: 'false',
      help: 'As in Jaeger, `true` checks nothing: not the name, and not the issuer either.',
    },
  });
}

/** The one flag that a store has from its Spark job, beside the names above. */
export function inheritedFlag(
  prefix: TlsPrefix,
): SettingGroup<{ flag: Setting<boolean> }> | undefined {
  const { title, inherited } = NAMING[prefix];
  return (
    inherited && settingGroup(title, { flag: { ...inherited, type: types.flag, default: 'false' } })
  );
}

export const cassandraClientSettings = settingGroup(NAMING.CASSANDRA.title, {
  clientAuth: {
    name: 'CASSANDRA_CLIENT_AUTH_ENABLED',
    type: types.flag,
    default: 'false',
    help: 'Presents the key store in `JAVA_OPTS` as the client certificate.',
  },
  keyStore: {
    name: 'CASSANDRA_SSL_KEYSTORE',
    type: types.text,
    help: 'A JKS or PKCS#12 key store to present, in place of that one.',
  },
  keyStorePassword: {
    name: 'CASSANDRA_SSL_KEYSTORE_PASSWORD',
    type: types.text,
    secret: true,
    help: 'Its password.',
  },
});

export const storePasswordSettings = settingGroup(javaSettings.title, {
  trustStore: {
    name: 'JSD_TRUST_STORE_PASSWORD',
    type: types.text,
    secret: true,
    help: 'In place of `-Djavax.net.ssl.trustStorePassword`, to keep it out of `JAVA_OPTS`.',
  },
  keyStore: {
    name: 'JSD_KEY_STORE_PASSWORD',
    type: types.text,
    secret: true,
    help: 'In place of `-Djavax.net.ssl.keyStorePassword`.',
  },
});

/** Everything that `readTls` reads, for `--help` and the manual. */
export function tlsSettings(prefix: TlsPrefix): SettingGroup[] {
  const inherited = inheritedFlag(prefix);
  return [
    ...(inherited ? [inherited] : []),
    ...(prefix === 'CASSANDRA' ? [cassandraClientSettings] : []),
    pemSettings(prefix),
    javaSettings,
    storePasswordSettings,
  ];
}
