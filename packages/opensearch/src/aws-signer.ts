import { createHash } from 'node:crypto';
import { defaultProvider } from '@aws-sdk/credential-provider-node';
import { messageOf, StoreError } from '@jsd/core';
import type { AwsKeys, Signer } from '@jsd/search';
import aws4 from 'aws4';

/** Not the client's own signer: requests must be signed before it is known which client fits. */
export function awsSigner(region: string, keys: AwsKeys | undefined): Signer {
  // The SDK's provider keeps the credentials, and renews them before they expire.
  const provideCredentials = keys === undefined ? defaultProvider() : async () => keys;
  return async (node, { method, path, headers, body = '' }) => {
    const credentials = await provideCredentials().catch((cause: unknown) => {
      throw new StoreError(
        `JSD_AWS_SIGV4 is set, but there are no AWS credentials (${messageOf(cause)}). ` +
          'Give the job a role, or set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.',
        { cause },
      );
    });
    const url = new URL(`${node}${path}`);
    const hash = createHash('sha256').update(body).digest('hex');
    const signed = aws4.sign(
      {
        service: 'es',
        region,
        method,
        path: `${url.pathname}${url.search}`,
        headers: { ...headers, host: url.host, 'x-amz-content-sha256': hash },
        body,
      },
      credentials,
    );
    const entries = Object.entries(signed.headers ?? {});
    return Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase(), String(value)]));
  };
}
