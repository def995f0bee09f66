import { type KeyObject, X509Certificate } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { InputError, messageOf, UsageError } from '@jsd/core';
import { readJks, readPkcs12 } from './java-stores.ts';
import { type KeyMaterial, readPem, WrongPasswordError } from './key-material.ts';

const MAX_BYTES = 4 * 2 ** 20;

/** A file of certificates or keys, and the settings that gave it. */
export interface KeyFile {
  readonly setting: string;
  readonly path: string;
  readonly password?: string | undefined;
  readonly passwordSetting: string;
}

export function describeFile({ setting, path }: KeyFile): string {
  return `${setting} (${path})`;
}

/** Throws a `UsageError` unless the file holds a certificate. */
export function readCertificates(file: KeyFile): readonly X509Certificate[] {
  const certificates = extract(file, (material) => material.certificates);
  if (certificates.length > 0) return certificates;
  throw new UsageError(`${describeFile(file)} holds no certificate.`);
}

export function readKeys(file: KeyFile): readonly KeyObject[] {
  return extract(file, (material) => material.keys());
}

// Opening a PKCS#12 store is slow by design, and a key store is asked for two things.
const opened = new WeakMap<KeyFile, KeyMaterial>();

function extract<T>(file: KeyFile, pick: (material: KeyMaterial) => T): T {
  try {
    const material = opened.get(file) ?? decode(readSmallFile(file.path), file.password);
    opened.set(file, material);
    return pick(material);
  } catch (cause) {
    throw new UsageError(`${describeFile(file)} ${problemWith(file, cause)}`, { cause });
  }
}

function problemWith({ password, passwordSetting }: KeyFile, error: unknown): string {
  if (error instanceof WrongPasswordError) {
    return password === undefined
      ? `needs a password. Set ${passwordSetting}.`
      : `does not open with the password given. Correct ${passwordSetting}.`;
  }
  return error instanceof InputError
    ? error.message
    : `is damaged, or uses an algorithm that jsd cannot read (${messageOf(error)}).`;
}

function readSmallFile(path: string): Buffer {
  try {
    if (statSync(path).size <= MAX_BYTES) return readFileSync(path);
  } catch (cause) {
    const remedy = 'Mount the file, and let this user read it.';
    throw new InputError(`cannot be read: ${messageOf(cause)}. ${remedy}`, { cause });
  }
  throw new InputError('is larger than 4 MiB, the limit for a file of certificates or keys.');
}

// The content decides, as it does in Java: keytool has long written PKCS#12 into `.jks` files.
function decode(bytes: Buffer, password: string | undefined): KeyMaterial {
  const magic = bytes.toString('hex', 0, 4);
  if (magic === 'feedfeed') return readJks(bytes, password);
  if (magic === 'cececece') {
    throw new InputError(
      'is a JCEKS store. Convert it with keytool -importkeystore -deststoretype PKCS12.',
    );
  }
  // Both PKCS#12 and a lone certificate are a long ASN.1 sequence.
  if (/^308[0-3]/.test(magic)) return readDerCertificate(bytes) ?? readPkcs12(bytes, password);
  const pem = readPem(bytes, password);
  if (pem !== undefined) return pem;
  throw new InputError(
    'is not PEM, JKS or PKCS#12. If it came from a Secret, it may be base64-encoded twice.',
  );
}

function readDerCertificate(bytes: Buffer): KeyMaterial | undefined {
  try {
    return { certificates: [new X509Certificate(bytes)], keys: () => [] };
  } catch {
    return undefined;
  }
}
