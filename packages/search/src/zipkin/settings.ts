import { type SettingValues, settingGroup, types } from '@jsd/kit';
import type { ConnectionConfig } from '../client/connection.ts';
import { namePart, type SpanIndexConfig } from '../indices/settings.ts';

export const zipkinSettings = settingGroup('Zipkin on Elasticsearch and OpenSearch', {
  hosts: {
    name: 'ES_HOSTS',
    type: types.list,
    help: 'The nodes, in place of `ES_NODES`. Without a port, a bare host uses 9200 and a URL uses 80 or 443. Data nodes are discovered unless `ES_NODES_WAN_ONLY` is true.',
  },
  index: {
    name: 'ES_INDEX',
    type: namePart,
    default: 'zipkin',
    help: "The prefix of Zipkin's indices.",
  },
  separator: {
    name: 'ES_DATE_SEPARATOR',
    type: namePart,
    default: '-',
    mayBeEmpty: true,
    help: 'The separator in index dates: `-` for `zipkin-span-2026-12-21`. If it is empty, indices with `-` are tried first, and then those with no separator.',
  },
  strict: {
    name: 'STRICT_TRACE_ID',
    type: types.flag,
    default: 'true',
    help: 'If false, spans are grouped into traces by the low 64 bits of their trace ids. Indices written by a Zipkin that is not strict are always read that way.',
  },
});

export interface ZipkinConfig
  extends Omit<SettingValues<typeof zipkinSettings.settings>, 'hosts'>,
    SpanIndexConfig {
  readonly connection: ConnectionConfig;
}
