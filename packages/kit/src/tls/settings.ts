import { UsageError } from '@jsd/core';
import { type SettingGroup, settingGroup } from '../settings/setting.ts';
import { types } from '../settings/types.ts';
import { javaSettings } from './java-options.ts';

/** What a store calls its TLS settings. All but the first two serve deployments of older jobs. */
export interface TlsNames {
  /** How the settings begin: `DB` gives `DB_TLS_CA` and the rest. */
  readonly prefix: string;
  /** For the heading in the manual. */
  readonly product: string;
  /** Another prefix, whose settings stand in for those that are unset. */
  readonly twin?: string;
  /** A flag that turns TLS on. */
  readonly useSslFlag?: string;
  /** A flag that turns the checks off. */
  readonly selfSignedFlag?: string;
  /** The key store in `JAVA_OPTS` is presented only if `flag` is true, and `keyStore` names another. */
  readonly clientAuth?: { readonly flag: string; readonly keyStore: string };
  /** Where Jaeger's Helm chart names PEM files that it does not mount. */
  readonly chartFolder?: string;
}

const titleOf = ({ product }: TlsNames) => `TLS for ${product}`;

// Refused without quoting it: a message about a missing file would put the key in the log.
const path = types.parsed((text) => {
  if (!/-----BEGIN|^LS0t|^MI[\w+/]{60}/.test(text)) return text;
  throw new UsageError("give a file's path, not its content.");
});

export function pemSettings(names: TlsNames) {
  const { prefix, twin } = names;
  const named = (suffix: string) => ({
    name: `${prefix}_TLS_${suffix}`,
    aliases: twin === undefined ? [] : [`${twin}_TLS_${suffix}`],
  });
  return settingGroup(titleOf(names), {
    enabled: {
      ...named('ENABLED'),
      type: types.flag,
      help: 'Whether to connect with TLS. If unset, an `https` URL turns TLS on. So does a PEM file, unless a URL says `http`.',
    },
    ca: {
      ...named('CA'),
      type: path,
      help: "A PEM file of the certificates to trust. If unset, the trust store in `JAVA_OPTS` is used, or else Node's public authorities.",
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
      help: "The name that the server's certificate must have, if that is not the host that jsd connects to.",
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

/** The flags that a store has from its Spark job, beside the names above. */
export function inheritedFlags(names: TlsNames) {
  const flag = (name: string | undefined, help: string) =>
    name === undefined
      ? undefined
      : settingGroup(titleOf(names), {
          raised: { name, help, type: types.flag, default: 'false' },
        });
  return {
    useSsl: flag(names.useSslFlag, 'Connects with TLS only.'),
    selfSigned: flag(
      names.selfSignedFlag,
      'Accepts any certificate, since anyone can make a self-signed one.',
    ),
  };
}

export function clientAuthSettings(names: TlsNames) {
  if (names.clientAuth === undefined) return undefined;
  const { flag, keyStore } = names.clientAuth;
  return settingGroup(titleOf(names), {
    isOn: {
      name: flag,
      type: types.flag,
      default: 'false',
      help: 'Presents the key store in `JAVA_OPTS` as the client certificate.',
    },
    keyStore: {
      name: keyStore,
      type: types.text,
      help: 'A JKS or PKCS#12 key store to present, in place of the one in `JAVA_OPTS`.',
    },
    keyStorePassword: {
      name: `${keyStore}_PASSWORD`,
      type: types.text,
      secret: true,
      help: `The password of \`${keyStore}\`.`,
    },
  });
}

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
export function tlsSettings(names: TlsNames): SettingGroup[] {
  return [
    ...Object.values(inheritedFlags(names)),
    clientAuthSettings(names),
    pemSettings(names),
    javaSettings,
    storePasswordSettings,
  ].filter((group) => group !== undefined);
}
