import { existsSync } from 'node:fs';
import { UsageError } from '@jsd/core';
import type { SettingsReader } from '../settings/reader.ts';
import type { Setting, SettingValues } from '../settings/setting.ts';
import { describeFile, type KeyFile, readCertificates, readKeys } from './key-file.ts';
import { pairIdentity } from './key-material.ts';
import { type JavaStores, namedJavaStores } from './named-stores.ts';
import { inheritedFlags, pemSettings, type TlsNames } from './settings.ts';
import type { ClientIdentity, TlsConfig } from './tls-config.ts';

// Jaeger's Helm chart names these on the job without mounting them; the Spark job ignored them.
const CHART_FILES = ['ca-cert.pem', 'client-cert.pem', 'client-key.pem'];

type PemValues = SettingValues<ReturnType<typeof pemSettings>['settings']>;

/**
 * A store's TLS, with its files read; undefined for plain text. `scheme` is that of the store's
 * URLs, if they have one.
 */
export function readTls(
  settings: SettingsReader,
  names: TlsNames,
  scheme?: 'http' | 'https',
): TlsConfig | undefined {
  return new TlsReader(settings, names).read(scheme);
}

class TlsReader {
  readonly #settings: SettingsReader;
  readonly #names: TlsNames;
  readonly #values: PemValues;
  readonly #java: JavaStores;
  readonly #usesSsl: boolean;
  readonly #allowsSelfSigned: boolean;
  readonly #unmounted: string[] = [];

  constructor(settings: SettingsReader, names: TlsNames) {
    this.#settings = settings;
    this.#names = names;
    this.#values = settings.read(pemSettings(names));
    this.#java = namedJavaStores(settings, names);
    const { useSsl, selfSigned } = inheritedFlags(names);
    this.#usesSsl = useSsl !== undefined && settings.read(useSsl).raised;
    this.#allowsSelfSigned = selfSigned !== undefined && settings.read(selfSigned).raised;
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
      prefix: this.#names.prefix,
      verify: this.#verify(),
      serverName: this.#values.serverName,
      ca: caFile && noting(this.#settings, () => readCertificates(caFile).map(String)),
      client: noting(this.#settings, () => this.#client(certFile, key)),
      origin: {
        enabled,
        ca: caFile && describeFile(caFile),
        client: certFile && describeFile(certFile),
        clientAuth: this.#names.clientAuth?.flag,
        unmounted,
      },
    };
  }

  /** What would have to be false for TLS to be off; undefined if it is off. */
  #enabledBy(): string | undefined {
    const { enabled, ca, cert } = this.#values;
    const useSsl = this.#usesSsl ? [this.#names.useSslFlag] : [];
    const isEnabled = enabled ?? (ca ?? cert) !== undefined;
    return [...useSsl, ...(isEnabled ? [this.#nameOf('enabled')] : [])].join(' and ') || undefined;
  }

  #verify(): TlsConfig['verify'] {
    const { verify, skipVerify } = this.#values;
    const turnedOffBy =
      (verify === 'none' && this.#nameOf('verify')) ||
      (skipVerify && this.#nameOf('skipVerify')) ||
      (this.#allowsSelfSigned && this.#names.selfSignedFlag);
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
      const { clientAuth, prefix } = this.#names;
      throw new UsageError(
        `${clientAuth?.flag} is true, but there is no client certificate. Put ` +
          `-Djavax.net.ssl.keyStore in JAVA_OPTS, or set ${prefix}_TLS_CERT and ${prefix}_TLS_KEY.`,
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
    const isCharts = CHART_FILES.some((file) => path === `${this.#names.chartFolder}/${file}`);
    if (isCharts && !existsSync(path)) {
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
    return givenName(this.#settings, pemSettings(this.#names).settings[key]);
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
