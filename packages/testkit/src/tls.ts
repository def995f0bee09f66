import { fileURLToPath } from 'node:url';

/** Opens every store and encrypted key in fixtures/tls. */
export const TLS_STORE_PASSWORD = 'store-s3cret';

/** The path of a certificate, key or store; fixtures/tls/make.sh says what each one is. */
export function tlsFixture(name: string): string {
  return fileURLToPath(new URL(`../fixtures/tls/${name}`, import.meta.url));
}
