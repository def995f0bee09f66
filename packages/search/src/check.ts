import { type Finding, JsdError, type TimeWindow } from '@jsd/core';
import { finding, tlsFinding } from '@jsd/kit';
import { pathOf, type SearchClient } from './client/client.ts';
import { SearchError } from './client/errors.ts';
import { describeIndices, findNaming, type SpanIndices } from './indices/naming.ts';

/** Where links are written. */
export interface Destination {
  readonly index: string;
  /** If `index` must be an alias that exists already: what to do when it does not. */
  readonly ifNoAlias?: string | undefined;
}

export function checkConnection(client: SearchClient): Finding[] {
  const { auth, tls } = client.config;
  const login = { none: 'with no login', 'api-key': 'with an API key', aws: 'signed for AWS' };
  const how = auth.kind === 'basic' ? `as "${auth.username}"` : login[auth.kind];
  return [
    { topic: 'connection', status: 'ok', detail: `${client.description}, ${how}.` },
    tlsFinding(tls, 'An https URL'),
  ];
}

export function checkRead(
  client: SearchClient,
  { namings }: SpanIndices,
  window: TimeWindow,
  signal: AbortSignal,
): Promise<Finding> {
  return finding('read', async () => {
    const naming = await findNaming(client, namings, window, { signal, refuseClosed: true });
    if (naming !== undefined) return `May read ${describeIndices(naming, window)}.`;
    throw new JsdError(`Sees nothing named ${describeIndices(namings[0], window)}; see "spans".`);
  });
}

export function checkWrite(
  client: SearchClient,
  { index, ifNoAlias }: Destination,
  signal: AbortSignal,
): Promise<Finding> {
  return finding('write', async () => {
    const exists = await tryDelete(client, index, signal);
    if (!exists && ifNoAlias !== undefined) throw new JsdError(ifNoAlias);
    const missing = await missingPrivileges(client, index, exists, signal);
    if (missing.length === 0) return `May write to ${index}.`;
    throw new JsdError(
      `The account may not write to ${index}. Grant it ${missing.join(', ')} there.`,
    );
  });
}

/**
 * A delete on a condition that cannot hold meets the rights and blocks that a write would, and
 * changes nothing. Returns whether the index exists.
 */
async function tryDelete(
  client: SearchClient,
  index: string,
  signal: AbortSignal,
): Promise<boolean> {
  try {
    await client.send({
      what: `Writing to ${index}`,
      method: 'DELETE',
      path: pathOf([index], '_doc', 'jsd-check'),
      query: { if_seq_no: Number.MAX_SAFE_INTEGER, if_primary_term: 1 },
      signal,
    });
    return true;
  } catch (error) {
    if (!(error instanceof SearchError) || ![404, 409].includes(error.status ?? 0)) throw error;
    return error.type !== 'index_not_found_exception';
  }
}

/** Only Elasticsearch, with its security on, can be asked; the others lack nothing that we know of. */
async function missingPrivileges(
  client: SearchClient,
  index: string,
  exists: boolean,
  signal: AbortSignal,
): Promise<string[]> {
  if (client.server.product === 'OpenSearch' || client.config.auth.kind === 'none') return [];
  const needed = ['read', 'index', 'delete'];
  const reply = await client
    .sendOnce<{ index?: Record<string, Record<string, boolean>> }>({
      what: "Asking for the account's rights",
      method: 'POST',
      path: '/_security/user/_has_privileges',
      body: {
        index: [{ names: [index], privileges: [...needed, 'create_index', 'auto_configure'] }],
      },
      signal,
    })
    .catch(() => undefined);
  const held = reply?.index?.[index];
  if (held === undefined) return [];
  const mayCreate = exists || held.create_index || held.auto_configure;
  return [...needed.filter((name) => !held[name]), ...(mayCreate ? [] : ['create_index'])];
}
