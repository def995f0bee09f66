import { isIP } from 'node:net';
import type { ConnectionOptions, PeerCertificate } from 'node:tls';

/** A private key and its certificate chain, as PEM. */
export interface ClientIdentity {
  readonly key: string;
  readonly cert: string;
}

/** Plain JSON, so that threads and Spark executors need none of the files. It may hold a key. */
export interface TlsConfig {
  readonly prefix: string;
  readonly verify: 'full' | 'ca' | 'none';
  readonly serverName?: string | undefined;
  /** PEM certificates. Unset means Node's public authorities. */
  readonly ca?: readonly string[] | undefined;
  readonly client?: ClientIdentity | undefined;
  /** The settings that things came from, so that a message can name the one to change. */
  readonly origin?: {
    readonly enabled?: string | undefined;
    readonly ca?: string | undefined;
    readonly client?: string | undefined;
    readonly clientAuth?: string | undefined;
    /** Files that Jaeger's Helm chart names but does not mount. */
    readonly unmounted?: readonly string[];
  };
}

/**
 * Options for `tls.connect` or an HTTPS agent. A certificate may name any of `hostNames` in place
 * of the address dialled, for drivers that resolve their contact points before they connect.
 */
export function tlsOptions(
  { verify, serverName, ca, client }: TlsConfig,
  hostNames: readonly string[] = [],
): ConnectionOptions {
  // Java trusts every certificate in a trust store; OpenSSL, unless told so, only the roots.
  const trust = ca && { ca: [...ca], allowPartialTrustChain: true };
  return {
    ...trust,
    ...client,
    ...(serverName !== undefined && !isIP(serverName) && { servername: serverName }),
    rejectUnauthorized: verify !== 'none',
    checkServerIdentity: (dialled, certificate) =>
      verify === 'full'
        ? checkName(certificate, serverName === undefined ? [dialled, ...hostNames] : [serverName])
        : undefined,
  };
}

function checkName(certificate: PeerCertificate, wanted: readonly string[]): Error | undefined {
  // Not an import: a run without TLS should not pay for loading it.
  const { checkServerIdentity } = process.getBuiltinModule('node:tls');
  if (wanted.some((name) => checkServerIdentity(name, certificate) === undefined)) return undefined;
  const held =
    certificate.subjectaltname?.replace(/DNS:|IP Address:/g, '') ?? certificate.subject?.CN;
  // Some clients pass on only an error's message, so `explainTlsError` reads the names from it.
  const message = `Certificate is for [${held ?? ''}], not [${[...new Set(wanted)].join(', ')}]`;
  return Object.assign(new Error(message), { code: 'ERR_TLS_CERT_ALTNAME_INVALID' });
}
