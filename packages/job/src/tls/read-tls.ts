import { existsSync } from 'node:fs';
import { UsageError } from '@jsd/core';
import type { SettingsReader } from '../settings/reader.ts';
import type { Setting, SettingValues } from '../settings/setting.ts';
import { readJavaOptions } from './java-options.ts';
import { describeFile, type KeyFile, readCertificates, readKeys } from './key-file.ts';
import { pairIdentity } from './key-material.ts';
import {
  cassandraClientSettings,
  inheritedFlag,
  pemSettings,
  storePasswordSettings,
  type TlsPrefix,
} from './settings.ts';
import type { ClientIdentity, TlsConfig } from './tls-config.ts';

// Jaeger's Helm chart sets these paths on the job without mounting them; the Spark job ignored them.
const CHART_PATH = /^\/(cassandra|es)-tls\/(ca-cert|client-cert|client-key)\.pem$/;

type PemValues = SettingValues<ReturnType<typeof pemSettings>['settings']>;

/**
 * A store's TLS, with its files read; undefined for plain text. `scheme` is that of the store's
 * URLs, if they have one.
 */
export function readTls(
  settings: SettingsReader,
  prefix: TlsPrefix,
  scheme?: 'http' | 'https',
): TlsConfig | undefined {
  const group = pemSettings(prefix);
  const pem = settings.read(group);
  const inherited = inheritedFlag(prefix);
  const isTrue = (name: string) =>
    inherited?.settings.flag.name === name && settings.read(inherited).flag === true;
  const useSsl = isTrue(`${prefix}_USE_SSL`);
  const allowSelfSigned = isTrue('OS_SSL_CERT_ALLOW_SELF_SIGNED');
  const java = readJavaStores(settings, prefix);
  const nameOf = (key: keyof PemValues) => givenName(settings, group.settings[key]);

  const switches = [
    ...(useSsl ? [`${prefix}_USE_SSL`] : []),
    ...(pem.enabled ? [nameOf('enabled')] : []),
  ];
  if (scheme === 'http' && pem.enabled) {
    settings.reject(
      `${nameOf('enabled')} is true, but the server's URL starts with http://. ` +
        `Write https://, or set ${nameOf('enabled')}=false to connect in plain text.`,
    );
  }
  const isImplied = pem.enabled === undefined && (pem.ca ?? pem.cert) !== undefined;
  const isOn = scheme === undefined ? switches.length > 0 || isImplied : scheme === 'https';
  if (!isOn) return undefined;

  const unmounted: string[] = [];
  const pemFile = (key: 'ca' | 'cert' | 'key'): KeyFile | undefined => {
    const path = pem[key];
    if (path === undefined) return undefined;
    if (CHART_PATH.test(path) && !existsSync(path)) {
      unmounted.push(path);
      return undefined;
    }
    const passwordSetting = nameOf('keyPassword');
    return { setting: nameOf(key), path, password: pem.keyPassword, passwordSetting };
  };
  const caFile = pemFile('ca') ?? java.trustStore;
  const [cert, key] = [pemFile('cert'), pemFile('key')];
  // One PEM file may hold both the certificate and its key.
  const certFile = cert ?? key ?? java.keyStore;
  if (unmounted.length > 0) {
    settings.note('warn', `Not mounted, and so not used: ${unmounted.join(', ')}.`);
  }
  if (java.needsClient && certFile === undefined) {
    settings.reject(
      'CASSANDRA_CLIENT_AUTH_ENABLED is true, but there is no client certificate. Put ' +
        '-Djavax.net.ssl.keyStore in JAVA_OPTS, or set CASSANDRA_TLS_CERT and CASSANDRA_TLS_KEY.',
    );
  }

  const [unchecked] = [
    ...(pem.verify === 'none' ? [nameOf('verify')] : []),
    ...(pem.skipVerify ? [nameOf('skipVerify')] : []),
    ...(allowSelfSigned ? ['OS_SSL_CERT_ALLOW_SELF_SIGNED'] : []),
  ];
  if (unchecked !== undefined) {
    settings.note('warn', `Because of ${unchecked}, the server's certificate is not checked.`);
  }
  return {
    prefix,
    verify: unchecked === undefined ? pem.verify : 'none',
    serverName: pem.serverName,
    ca: caFile && noting(settings, () => readCertificates(caFile).map(String)),
    client: certFile && noting(settings, () => readIdentity(certFile, key ?? certFile)),
    origin: {
      enabled: scheme === undefined ? switches.join(' and ') || nameOf('enabled') : undefined,
      ca: caFile && describeFile(caFile),
      client: certFile && describeFile(certFile),
      unmounted,
    },
  };
}

function readJavaStores(
  settings: SettingsReader,
  prefix: TlsPrefix,
): { trustStore: KeyFile | undefined; keyStore: KeyFile | undefined; needsClient: boolean } {
  const properties = readJavaOptions(settings);
  const passwords = settings.read(storePasswordSettings);
  const store = (kind: 'trustStore' | 'keyStore'): KeyFile | undefined => {
    const property = `javax.net.ssl.${kind}`;
    const path = properties[property]?.replace(/^file:(\/\/)?/, '');
    if (!path || path === 'NONE') return undefined;
    return {
      setting: `-D${property}`,
      path,
      password: passwords[kind] ?? (properties[`${property}Password`] || undefined),
      passwordSetting:
        passwords[kind] === undefined
          ? `-D${property}Password in JAVA_OPTS`
          : storePasswordSettings.settings[kind].name,
    };
  };
  const trustStore = store('trustStore');
  if (prefix !== 'CASSANDRA')
    return { trustStore, keyStore: store('keyStore'), needsClient: false };

  const { clientAuth, keyStore: path, keyStorePassword } = settings.read(cassandraClientSettings);
  const { keyStore, keyStorePassword: password } = cassandraClientSettings.settings;
  const older =
    path === undefined
      ? undefined
      : {
          setting: keyStore.name,
          path,
          password: keyStorePassword,
          passwordSetting: password.name,
        };
  return {
    trustStore,
    keyStore: older ?? (clientAuth ? store('keyStore') : undefined),
    needsClient: clientAuth,
  };
}

function readIdentity(certFile: KeyFile, keyFile: KeyFile): ClientIdentity {
  const identity = pairIdentity(readKeys(keyFile), readCertificates(certFile));
  if (identity !== undefined) return identity;
  throw new UsageError(
    `The key in ${describeFile(keyFile)} belongs to no certificate in ${describeFile(certFile)}.`,
  );
}

/** Of a setting's names, the one that the user wrote. */
function givenName(settings: SettingsReader, setting: Setting): string {
  const names = [setting.name, ...(setting.aliases ?? [])];
  return names.find((name) => settings.isSet({ ...setting, name, aliases: [] })) ?? setting.name;
}

function noting<T>(settings: SettingsReader, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    settings.reject(error.message);
    return undefined;
  }
}
