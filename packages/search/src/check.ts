import { type Finding, JsdError, type TimeWindow } from '@jsd/core';
import { finding, tlsFinding } from '@jsd/kit';
import type { SearchClient } from './client/client.ts';
import { describeIndices, findNaming, type SpanIndices } from './indices/naming.ts';
import { survey } from './indices/survey.ts';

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
  scheme: SpanIndices,
  window: TimeWindow,
  signal: AbortSignal,
): Promise<Finding> {
  return finding('read', async () => {
    const naming = await findNaming(client, scheme, window, signal);
    const names = describeIndices(naming ?? scheme.namings[0], window);
    if (naming === undefined) throw new JsdError(`Sees nothing named ${names}; see "spans".`);
    await survey(client, scheme, naming, { window, around: window }, signal);
    return `May read ${names}.`;
  });
}
