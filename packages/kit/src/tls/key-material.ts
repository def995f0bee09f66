import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto';
import { InputError } from '@jsd/core';
import { decodeText } from '../input/encoding.ts';
import type { ClientIdentity } from './tls-config.ts';

const PEM_BLOCK = /-----BEGIN ([A-Z0-9 ]+)-----(?:(?!-----).){1,65536}-----END \1-----/gs;

/** What a file holds, whatever its format. */
export interface KeyMaterial {
  readonly certificates: readonly X509Certificate[];
  /** Decrypted on demand: a trust store's keys are not needed, and may have other passwords. */
  keys(): KeyObject[];
}

export class WrongPasswordError extends InputError {}

/** Undefined if the file is not PEM. Text around the blocks, and their indentation, is ignored. */
export function readPem(bytes: Uint8Array, password: string | undefined): KeyMaterial | undefined {
  const text = decodeText(bytes).replace(/^[ \t]+|\r/gm, '');
  const blocks = [...text.matchAll(PEM_BLOCK)];
  if (blocks.length === 0) return undefined;
  const labelled = (ending: string) =>
    blocks.filter(([, label]) => label?.endsWith(ending)).map(([block]) => block);
  return {
    certificates: labelled('CERTIFICATE').map((block) => new X509Certificate(block)),
    keys: () => labelled('PRIVATE KEY').map((block) => readPemKey(block, password)),
  };
}

function readPemKey(key: string, password = ''): KeyObject {
  try {
    return createPrivateKey({ key, passphrase: password });
  } catch (cause) {
    throw key.includes('ENCRYPTED') ? new WrongPasswordError('', { cause }) : cause;
  }
}

/** A key with its certificate and that one's issuers; of several, the one that expires last. */
export function pairIdentity(
  keys: readonly KeyObject[],
  certificates: readonly X509Certificate[],
): ClientIdentity | undefined {
  const pairs = keys.flatMap((key) =>
    certificates.filter((each) => each.checkPrivateKey(key)).map((leaf) => ({ key, leaf })),
  );
  // Some tools leave the authority's own key in the store beside the client's.
  const [pair] = pairs.sort(
    ({ leaf: a }, { leaf: b }) =>
      Number(a.ca) - Number(b.ca) || Date.parse(b.validTo) - Date.parse(a.validTo),
  );
  if (pair === undefined) return undefined;

  const chain = new Map<string, X509Certificate>();
  let next: X509Certificate | undefined = pair.leaf;
  while (next !== undefined && !chain.has(next.fingerprint256)) {
    const issued: X509Certificate = next;
    chain.set(issued.fingerprint256, issued);
    next = certificates.find((issuer) => issued.checkIssued(issuer));
  }
  return {
    key: pair.key.export({ type: 'pkcs8', format: 'pem' }).toString(),
    cert: [...chain.values()].join(''),
  };
}
