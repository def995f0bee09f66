import { StoreError } from '@jsd/core';
import { pathOf, type SearchClient } from '../client/client.ts';
import { SearchError } from '../client/errors.ts';

/**
 * The index that a write to `name` would reach, or undefined if there is none yet. A delete on a
 * condition that cannot hold meets the rights and blocks that a write would, and changes nothing.
 */
export async function writeTarget(
  client: SearchClient,
  name: string,
  signal?: AbortSignal,
): Promise<string | undefined> {
  try {
    await client.send({
      what: `Writing to ${name}`,
      method: 'DELETE',
      path: pathOf([name], '_doc', 'jsd-check'),
      query: { if_seq_no: Number.MAX_SAFE_INTEGER, if_primary_term: 1 },
      signal,
    });
    return name;
  } catch (error) {
    if (!(error instanceof SearchError) || ![404, 409].includes(error.status ?? 0)) throw error;
    return error.type === 'index_not_found_exception' ? undefined : (error.index ?? name);
  }
}

/** Throws unless documents can be written to `name` and deleted there. Returns its `writeTarget`. */
export async function requireWriteRights(
  client: SearchClient,
  name: string,
  signal: AbortSignal,
  { mayCreate = true } = {},
): Promise<string | undefined> {
  const target = await writeTarget(client, name, signal);
  const held = await privilegesOn(client, name, signal);
  const mustCreate = mayCreate && target === undefined && held?.auto_configure === false;
  const missing = ['index', 'delete', ...(mustCreate ? ['create_index'] : [])].filter(
    (privilege) => held?.[privilege] === false,
  );
  if (missing.length === 0) return target;
  throw new StoreError(
    `The account may not write to ${name}. Grant it ${missing.join(', ')} there.`,
  );
}

/** Only Elasticsearch, with its security on, can be asked. */
async function privilegesOn(
  client: SearchClient,
  name: string,
  signal: AbortSignal,
): Promise<Record<string, boolean> | undefined> {
  if (client.server.product === 'OpenSearch' || client.config.auth.kind === 'none')
    return undefined;
  const privileges = ['index', 'delete', 'create_index', 'auto_configure'];
  const reply = await client
    .sendOnce<{ index?: Record<string, Record<string, boolean>> }>({
      what: "Asking for the account's rights",
      method: 'POST',
      path: '/_security/user/_has_privileges',
      body: { index: [{ names: [name], privileges }] },
      signal,
    })
    .catch(() => undefined);
  return reply?.index?.[name];
}
