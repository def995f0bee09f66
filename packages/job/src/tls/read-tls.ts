import { existsSync } from 'node:fs';
import { UsageError } from '@jsd/core';
import type { SettingsReader } from '../settings/reader.ts';
import type { Setting, SettingValues } from '../settings/setting.ts';
import { describeFile, type KeyFile, readCertificates, readKeys } from './key-file.ts';
import { pairIdentity } from './key-material.ts';
import { type JavaStores, namedJavaStores } from './named-stores.ts';
import { inheritedFlag, pemSettings, type TlsPrefix } from './settings.ts';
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
  return new TlsReader(settings, prefix).read(scheme);
}

class TlsReader {
  readonly #settings: SettingsReader;
  readonly #prefix: TlsPrefix;
  readonly #values: PemValues;
  readonly #java: JavaStores;
  /** The name of the flag inherited from the Spark job, if it is true. */
  readonly #raisedFlag: string | undefined;
  readonly #unmounted: string[] = [];

  constructor(settings: SettingsReader, prefix: TlsPrefix) {
    this.#settings = settings;
    this.#prefix = prefix;
    this.#values = settings.read(pemSettings(prefix));
    this.#java = namedJavaStores(settings, prefix);
    const flag = inheritedFlag(prefix);
    this.#raisedFlag = flag && settings.read(flag).flag ? flag.settings.flag.name : undefined;
  }

  read(scheme: 'http' | 'https' | undefined): TlsConfig | undefined {
    if (scheme === 'http' && this.#values.enabled) {
      const name = this.#nameOf('enabled');
      this.#settings.reject(
        `${name} is true, but the server's URL starts with http://. ` +
          `Write https://, or set ${name}=false to connect in plain text.`,
      );
    }
    const enabled = scheme === undefined ? this.#enabledBy() : undefined;
    if (scheme !== 'https' && enabled === undefined) return undefined;

    const caFile = this.#pemFile('ca') ?? this.#java.trustStore;
    const [cert, key] = [this.#pemFile('cert'), this.#pemFile('key')];
    // One file may hold both the certificate and its key.
    const certFile = cert ?? key ?? this.#java.keyStore;
    const unmounted = this.#unmounted;
    if (unmounted.length > 0) {
      this.#settings.note('warn', `Not mounted, and so not used: ${unmounted.join(', ')}.`);
    }
    return {
      prefix: this.#prefix,
      verify: this.#verify(),
      serverName: this.#values.serverName,
      ca: caFile && noting(this.#settings, () => readCertificates(caFile).map(String)),
      client: noting(this.#settings, () => this.#client(certFile, key)),
      origin: {
        enabled,
        ca: caFile && describeFile(caFile),
        client: certFile && describeFile(certFile),
        unmounted,
      },
    };
  }

  /** What would have to be false for TLS to be off; undefined if it is off. */
  #enabledBy(): string | undefined {
    const { enabled, ca, cert } = this.#values;
    const useSsl = this.#raisedFlag === `${this.#prefix}_USE_SSL` ? [this.#raisedFlag] : [];
    const isEnabled = enabled ?? (ca ?? cert) !== undefined;
    return [...useSsl, ...(isEnabled ? [this.#nameOf('enabled')] : [])].join(' and ') || undefined;
  }

  #verify(): TlsConfig['verify'] {
    const { verify, skipVerify } = this.#values;
    const turnedOffBy =
      (verify === 'none' && this.#nameOf('verify')) ||
      (skipVerify && this.#nameOf('skipVerify')) ||
      (this.#raisedFlag === 'OS_SSL_CERT_ALLOW_SELF_SIGNED' && this.#raisedFlag);
    if (!turnedOffBy) return verify;
    this.#settings.note(
      'warn',
      `Because of ${turnedOffBy}, the server's certificate is not checked.`,
    );
    return 'none';
  }

  #client(certFile: KeyFile | undefined, key: KeyFile | undefined): ClientIdentity | undefined {
    if (certFile === undefined) {
      if (!this.#java.needsClient) return undefined;
      throw new UsageError(
        'CASSANDRA_CLIENT_AUTH_ENABLED is true, but there is no client certificate. Put ' +
          '-Djavax.net.ssl.keyStore in JAVA_OPTS, or set CASSANDRA_TLS_CERT and CASSANDRA_TLS_KEY.',
      );
    }
    const keyFile = key ?? certFile;
    const keys = readKeys(keyFile);
    if (keys.length === 0) {
      const problem = `${describeFile(keyFile)} holds no private key`;
      if (keyFile !== this.#java.keyStore)
        throw new UsageError(`${problem}. Name it in ${this.#nameOf('key')}.`);
      // A trust store is often given as the key store too, and Java connects all the same.
      this.#settings.note('warn', `${problem}, so no client certificate is presented.`);
      return undefined;
    }
    const identity = pairIdentity(keys, readCertificates(certFile));
    if (identity !== undefined) return identity;
    throw new UsageError(
      `The key in ${describeFile(keyFile)} belongs to no certificate in ${describeFile(certFile)}.`,
    );
  }

  #pemFile(role: 'ca' | 'cert' | 'key'): KeyFile | undefined {
    const { [role]: path, keyPassword: password } = this.#values;
    if (path === undefined) return undefined;
    if (CHART_PATH.test(path) && !existsSync(path)) {
      this.#unmounted.push(path);
      return undefined;
    }
    return {
      setting: this.#nameOf(role),
      path,
      password,
      passwordSetting: this.#nameOf('keyPassword'),
    };
  }

  #nameOf(key: keyof PemValues): string {
    return givenName(this.#settings, pemSettings(this.#prefix).settings[key]);
  }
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
