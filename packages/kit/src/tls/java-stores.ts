import { createPrivateKey, X509Certificate } from 'node:crypto';
import { createRequire } from 'node:module';
import { messageOf } from '@jsd/core';
import type * as Forge from 'node-forge';
import { type KeyMaterial, WrongPasswordError } from './key-material.ts';

// Both libraries are required on first use: they take longer to load than the rest of jsd.

interface JksCertificate {
  readonly value: Buffer;
}

/** The part of jks-js that we use; its own types leave it out. */
interface JksLibrary {
  parseJks(
    store: Buffer,
    password: string | undefined,
  ): { cert?: JksCertificate; chain?: JksCertificate[]; protectedPrivateKey?: Buffer }[];
  decrypt(protectedKey: Buffer, password: string | undefined): string;
}

/** As in Java, certificates can be read without the password, but not with a wrong one. */
export function readJks(bytes: Buffer, password: string | undefined): KeyMaterial {
  const jks: JksLibrary = createRequire(import.meta.url)('jks-js');
  const entries = jks.parseJks(bytes, undefined);
  const certificates = entries
    .flatMap(({ cert, chain = [] }) => cert ?? chain)
    .map(({ value }) => new X509Certificate(value));
  // Only now, since damage fails this check just as a wrong password does.
  unlocking(() => jks.parseJks(bytes, password));
  return {
    certificates,
    keys: () =>
      entries
        .flatMap(({ protectedPrivateKey }) => (protectedPrivateKey ? [protectedPrivateKey] : []))
        .map((key) => createPrivateKey(unlocking(() => jks.decrypt(key, password)))),
  };
}

/** Not Node's `pfx` option, which reads neither a trust store nor the RC2 of Java 8's keytool. */
export function readPkcs12(bytes: Buffer, password = ''): KeyMaterial {
  const forge: typeof Forge = createRequire(import.meta.url)('node-forge');
  const der = (node: Forge.asn1.Asn1) => Buffer.from(forge.asn1.toDer(node).getBytes(), 'binary');
  const parsed = forge.asn1.fromDer(bytes.toString('binary'));
  const store = unlocking(() => forge.pkcs12.pkcs12FromAsn1(parsed, password));
  const bags = store.safeContents.flatMap(({ safeBags }) => safeBags);
  const isCertificate = ({ type }: Forge.pkcs12.Bag) => type === forge.pki.oids.certBag;

  // Forge decodes what holds an RSA key, and leaves the rest as ASN.1.
  return {
    certificates: bags
      .filter(isCertificate)
      .map(({ cert, asn1 }) => new X509Certificate(der(cert ? asSigned(forge, cert) : asn1))),
    keys: () =>
      bags
        .filter((bag) => !isCertificate(bag))
        .map(({ key, asn1 }) =>
          key
            ? createPrivateKey(forge.pki.privateKeyToPem(key))
            : createPrivateKey({ key: der(asn1), format: 'der', type: 'pkcs8' }),
        ),
  };
}

// Forge writes every signature algorithm as if it were RSA, which spoils a certificate that an
// elliptic-curve authority signed. The signed part names the algorithm too, as its first sequence.
function asSigned(forge: typeof Forge, certificate: Forge.pki.Certificate): Forge.asn1.Asn1 {
  const whole = forge.pki.certificateToAsn1(certificate);
  const parts = whole.value as Forge.asn1.Asn1[];
  const signed = parts[0]?.value as Forge.asn1.Asn1[];
  const algorithm = signed.find(({ type }) => type === forge.asn1.Type.SEQUENCE);
  if (algorithm !== undefined) parts[1] = algorithm;
  return whole;
}

function unlocking<T>(read: () => T): T {
  try {
    return read();
  } catch (cause) {
    const isLocked = /password|decrypt|recover key/i.test(messageOf(cause));
    throw isLocked ? new WrongPasswordError('', { cause }) : cause;
  }
}
