import { type SettingValues, settingGroup, types } from '@jsd/kit';
import type { ConnectionConfig } from '../client/connection.ts';
import { namePart } from '../indices/name-types.ts';

export const zipkinSettings = settingGroup('Zipkin on Elasticsearch and OpenSearch', {
  hosts: {
    name: 'ES_HOSTS',
    type: types.list,
    help: "The nodes, in place of `ES_NODES`. A bare host has port 9200, and a URL its scheme's. Data nodes are discovered unless `ES_NODES_WAN_ONLY` is true.",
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
    help: 'What parts the year, month and day in the name of an index. Empty means `-`, or none if only such indices exist.',
  },
  strict: {
    name: 'STRICT_TRACE_ID',
    type: types.flag,
    default: 'true',
    help: 'False joins traces by the low 64 bits of their ids. Indices from a Zipkin that is not strict are always read so.',
  },
});

export interface ZipkinConfig extends Omit<SettingValues<typeof zipkinSettings.settings>, 'hosts'> {
  readonly connection: ConnectionConfig;
}
