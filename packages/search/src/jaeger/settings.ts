import { type SettingValues, settingGroup, types } from '@jsd/kit';
import type { ConnectionConfig } from '../client/connection.ts';
import { type Prefix, twins } from '../client/settings.ts';
import { namePart } from '../indices/name-types.ts';
import { hoursSince } from './date-math.ts';

export function jaegerSettings(prefix: Prefix) {
  return settingGroup('Jaeger on Elasticsearch and OpenSearch', {
    indexPrefix: {
      ...twins(prefix, 'INDEX_PREFIX'),
      type: namePart,
      help: "Jaeger's index prefix, with or without its dash. The old form, with a colon, is read if this one has no index.",
    },
    separator: {
      ...twins(prefix, 'INDEX_DATE_SEPARATOR'),
      type: namePart,
      default: '-',
      mayBeEmpty: true,
      help: 'What parts the year, month and day in the name of an index; it may be empty. Hourly span indices are found by themselves.',
    },
    useAliases: {
      ...twins(prefix, 'USE_ALIASES'),
      type: types.flag,
      default: 'false',
      help: 'Whether to use the read and write aliases of rollover, ILM or ISM in place of dated indices.',
    },
    timeRange: {
      ...twins(prefix, 'TIME_RANGE'),
      // Kept as text, since `now` moves while a schedule runs.
      type: types.parsed((range) => {
        hoursSince(range, Date.now());
        return range;
      }),
      help: 'If no day is named: how far back to redo, as the date math after `now-` (`30m`, `24h`, `1d/d`), widened to whole hours. Unset means today.',
    },
    dotReplacement: {
      ...twins(prefix, 'TAGS_AS_FIELDS_DOT_REPLACEMENT'),
      type: types.text,
      help: 'What stands for a dot in tags that are stored as fields. Unset, it is read from the mapping.',
    },
    spanAlias: {
      name: 'JSD_ES_SPAN_READ_ALIAS',
      type: namePart,
      help: 'The alias to read spans from, with no prefix added.',
    },
    linksReadAlias: {
      name: 'JSD_ES_DEPENDENCIES_READ_ALIAS',
      type: namePart,
      help: 'The alias that Jaeger reads links from, with no prefix added.',
    },
    linksWriteAlias: {
      name: 'JSD_ES_DEPENDENCIES_WRITE_ALIAS',
      type: namePart,
      help: 'The alias to write links to, with no prefix added.',
    },
    linksRollover: {
      name: 'JSD_ES_DEPENDENCIES_ROLLOVER',
      type: types.choice('day', 'hour'),
      default: 'day',
      help: 'Whether Jaeger seeks links in an index for each `day` or each `hour`.',
    },
  });
}

export interface JaegerConfig extends SettingValues<ReturnType<typeof jaegerSettings>['settings']> {
  readonly connection: ConnectionConfig;
}
