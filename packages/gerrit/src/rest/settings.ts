import { unescape as percentDecode } from 'node:querystring';
import { UsageError } from '@jsd/core';
import { readTls, type SettingsReader, type TlsConfig, type TlsNames, types } from '@jsd/kit';
import type { Flag } from '../cli/flag.ts';

export const GERRIT_TLS: TlsNames = { prefix: 'GERRIT', product: 'Gerrit' };

export interface GerritConfig {
  /** Without credentials or a trailing slash. */
  readonly url: string;
  readonly authorization: string | undefined;
  readonly tls: TlsConfig | undefined;
}

const baseUrl = types.parsed((text) => {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url !== undefined && /^https?:$/.test(url.protocol)) return url;
  // The text is not shown, as it may hold a password.
  throw new UsageError('Write a URL such as https://review.example.com.');
});

/** The two jobs spell two of these flags differently. */
export function gerritFlags(urlName: string, ignoreCertificateName: string) {
  return {
    url: {
      name: urlName,
      short: '-u',
      aliases: ['GERRIT_URL'],
      value: 'URL',
      type: baseUrl,
      help: "Gerrit's base URL. Required.",
    },
    username: {
      name: '--username',
      aliases: ['GERRIT_USERNAME'],
      value: 'NAME',
      type: types.text,
      help: 'The Gerrit account to log in with. Without one, requests are anonymous.',
    },
    password: {
      name: '--password',
      aliases: ['GERRIT_PASSWORD'],
      value: 'SECRET',
      type: types.text,
      secret: true,
      help: "The account's HTTP password. To read it from a file, set `GERRIT_PASSWORD_FILE`.",
    },
    ignoreCertificate: {
      name: ignoreCertificateName,
      short: '-k',
      type: types.flag,
      help: 'Accepts any certificate from Gerrit. Prefer `GERRIT_TLS_CA`.',
    },
  } as const satisfies Record<string, Flag>;
}

export function readGerritConfig(
  settings: SettingsReader,
  flags: ReturnType<typeof gerritFlags>,
): GerritConfig {
  const given = settings.read({ title: 'Gerrit', settings: flags });
  if (!settings.isSet(flags.url))
    settings.reject(`Give Gerrit's base URL in ${flags.url.name} or GERRIT_URL.`);
  if (given.url === undefined) return { url: '', authorization: undefined, tls: undefined };

  const { origin, pathname, protocol } = given.url;
  const username = given.username ?? (percentDecode(given.url.username) || undefined);
  const password = given.password ?? (percentDecode(given.url.password) || undefined);
  if ((username === undefined) !== (password === undefined)) {
    settings.reject('Give both --username and --password, or neither.');
  }
  const token = password && Buffer.from(`${username}:${password}`).toString('base64');
  for (const secret of [password, token]) settings.secrets.add(secret ?? '');

  const tls = readTls(settings, GERRIT_TLS, protocol === 'https:' ? 'https' : 'http');
  if (tls && given.ignoreCertificate) {
    settings.note(
      'warn',
      `Because of ${flags.ignoreCertificate.name}, Gerrit's certificate is not checked.`,
    );
  }
  return {
    // The client adds the /a of authenticated calls itself.
    url: `${origin}${pathname.replace(token ? /(\/a)?\/*$/ : /\/+$/, '')}`,
    authorization: token && `Basic ${token}`,
    tls: tls && given.ignoreCertificate ? { ...tls, verify: 'none' } : tls,
  };
}
