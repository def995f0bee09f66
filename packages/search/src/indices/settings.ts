import { type SettingType, type SettingValues, settingGroup, types } from '@jsd/kit';
import { DateLayout } from './date-layout.ts';

/** The servers allow lower case only, so any other means the same. */
const nameOrPattern: SettingType<string> = types.text
  .refine(
    (text) => /^[^\\/?"<>|,#\s]{0,200}$/.test(text),
    'must be fit for the name of an index: no space or \\ / ? " < > | , #',
  )
  .transform((text) => text.toLowerCase());

/** Part of an index's name. */
export const namePart: SettingType<string> = nameOrPattern.refine(
  (text) => !text.includes('*'),
  'must be fit for the name of an index, so it cannot have a *',
);

/** Kept as text, since a config is plain JSON. */
export const dateLayout: SettingType<string> = types.parsed((layout) => {
  DateLayout.parse(layout);
  return layout;
});

/** Where spans lie, for Jaeger and Zipkin alike. */
export const spanIndexSettings = settingGroup('Span indices on Elasticsearch and OpenSearch', {
  spanAlias: {
    name: 'JSD_ES_SPAN_READ_ALIAS',
    type: nameOrPattern,
    help: 'The alias, index, data stream or pattern to read spans from, in place of the usual names. No prefix is added.',
  },
  remotes: {
    name: 'JSD_ES_REMOTE_READ_CLUSTERS',
    type: types.list.refine(
      (names) => names.every((name) => /^[\w-]+$/.test(name)),
      'must list the names of remote clusters, each made of letters, digits, - and _',
    ),
    help: "The remote clusters to read spans from as well, like Jaeger's `remote_read_clusters`. Links are stored on the local cluster only.",
  },
});

export type SpanIndexConfig = Partial<SettingValues<typeof spanIndexSettings.settings>>;
