import { X509Certificate } from 'node:crypto';
import type { TlsConfig } from './tls-config.ts';

const MAX_ERRORS_SEARCHED = 100;

type Explain = (config: TlsConfig, match: RegExpExecArray) => string;

// By message, as several clients wrap an error and drop its code.
const FAILURES: readonly (readonly [RegExp, Explain])[] = [
  [
    /Certificate is for \[(.*)\], not \[(.*)\]/,
    (config, [, held, wanted]) => wrongName(config, held, wanted),
  ],
  [/does not match certificate's altnames/, (config) => wrongName(config)],
  [/alert (bad|unsupported|certificate|unknown ca|access denied)/i, refusedClient],
  [/certificate has expired/, expired],
  [/certificate is not yet valid/, notYetValid],
  [
    /self.signed certificate|unable to (get (local )?issuer|verify the first)|certificate signature failure/,
    untrusted,
  ],
  [
    /(un)?suitable certificate purpose|unsupported certificate purpose|key too (small|weak)|digest algorithm too weak|invalid CA certificate/,
    unfit,
  ],
  [/wrong version number|packet length too long|does not support secure connection/, notTls],
  [/alert (handshake failure|protocol version)|unsupported protocol/, noAgreement],
];

/**
 * If `error`, or any error inside it, is a failure of TLS: its cause and remedy, as sentences.
 * Trying again will not help with these.
 */
export function explainTlsError(error: unknown, config: TlsConfig | undefined): string | undefined {
  if (config === undefined) return undefined;
  const messages = messagesIn(error).join('\n');
  for (const [pattern, explain] of FAILURES) {
    const match = pattern.exec(messages);
    if (match !== null) return explain(config, match);
  }
  return undefined;
}

function messagesIn(error: unknown): string[] {
  const found = new Set([error]);
  const messages: string[] = [];
  for (const each of found) {
    if (typeof each !== 'object' || each === null || found.size > MAX_ERRORS_SEARCHED) continue;
    const { message, cause, errors, innerErrors } = each as Record<string, unknown>;
    messages.push(String(message));
    const inner = [errors, innerErrors].flatMap((group) => Object.values(group ?? {}));
    for (const next of [cause, ...inner.slice(0, 10)]) found.add(next);
  }
  return messages;
}

function wrongName({ prefix }: TlsConfig, held?: string, wanted?: string): string {
  const problem = held ? `is for ${held}, not for ${wanted}` : 'does not name the host';
  return (
    `The server's certificate ${problem}. Set ${prefix}_TLS_SERVER_NAME to a name that every ` +
    `node's certificate holds, or set ${prefix}_TLS_VERIFY=ca to check the issuer only, as the Spark job did.`
  );
}

function untrusted(config: TlsConfig): string {
  const { prefix, origin } = config;
  const trusted = origin?.ca === undefined ? 'a public authority' : `an authority in ${origin.ca}`;
  return (
    `The server's certificate is not signed by ${trusted}. Set ${prefix}_TLS_CA to the ` +
    `certificate of its root authority, or add that to the trust store in JAVA_OPTS.${mountHint(config)}`
  );
}

function expired({ prefix }: TlsConfig): string {
  return (
    "The server's certificate, or its authority's, has expired. Renew it; until then, " +
    `${prefix}_TLS_VERIFY=none connects without any check.`
  );
}

function notYetValid(): string {
  return "The server's certificate is not valid yet. Check this machine's clock.";
}

function unfit({ prefix }: TlsConfig, [reason]: RegExpExecArray): string {
  return (
    `The server's certificate is not fit for use (${reason}). Issue a new one; until then, ` +
    `${prefix}_TLS_VERIFY=none connects without any check.`
  );
}

function refusedClient(config: TlsConfig): string {
  const { prefix, client, origin } = config;
  if (client === undefined) {
    const also = origin?.clientAuth === undefined ? '' : ` and set ${origin.clientAuth}=true`;
    return (
      `The server asks for a client certificate. Set ${prefix}_TLS_CERT and ${prefix}_TLS_KEY, ` +
      `or put a key store in JAVA_OPTS${also}.${mountHint(config)}`
    );
  }
  const expiry = new Date(new X509Certificate(client.cert).validTo);
  const remedy =
    expiry.getTime() < Date.now()
      ? `It expired on ${expiry.toISOString().slice(0, 10)}: renew it.`
      : 'Use one from an authority that the server trusts.';
  return `The server refused the client certificate in ${origin?.client ?? 'use'}. ${remedy}`;
}

function notTls({ origin }: TlsConfig): string {
  const remedy =
    origin?.enabled === undefined ? 'write http:// in its URL' : `set ${origin.enabled} to false`;
  return `The server does not speak TLS on this port. Correct the port, or, to connect in plain text, ${remedy}.`;
}

// TLS 1.2 has no alert of its own for a missing client certificate.
function noAgreement(config: TlsConfig): string {
  const other =
    config.client === undefined ? ` If it does, the cause is this. ${refusedClient(config)}` : '';
  return `The TLS handshake failed. The server must offer TLS 1.2 or later, with a current cipher.${other}`;
}

function mountHint({ origin }: TlsConfig): string {
  if (!origin?.unmounted?.length) return '';
  const plain =
    origin.enabled === undefined
      ? ''
      : ` If the Spark job connected in plain text, set ${origin.enabled} to false.`;
  return ` The Helm chart names ${origin.unmounted.join(', ')} without mounting anything there: add the secret to spark.extraSecretMounts.${plain}`;
}
