import type { SettingsReader } from '../settings/reader.ts';
import { readJavaOptions } from './java-options.ts';
import type { KeyFile } from './key-file.ts';
import { clientAuthSettings, storePasswordSettings, type TlsNames } from './settings.ts';

export interface JavaStores {
  readonly trustStore: KeyFile | undefined;
  readonly keyStore: KeyFile | undefined;
  /** Whether a setting insists on a client certificate. */
  readonly needsClient: boolean;
}

/** The stores that the Spark job would have opened with these settings. */
export function namedJavaStores(settings: SettingsReader, names: TlsNames): JavaStores {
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
  const clientAuth = clientAuthSettings(names);
  if (clientAuth === undefined)
    return { trustStore, keyStore: store('keyStore'), needsClient: false };

  const { isOn, keyStore: path, keyStorePassword } = settings.read(clientAuth);
  const { keyStore, keyStorePassword: password } = clientAuth.settings;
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
    keyStore: older ?? (isOn ? store('keyStore') : undefined),
    needsClient: isOn,
  };
}
