import { type StoreDriver, settingGroup, types } from '@jsd/kit';
import { cassandraDriver } from '../driver.ts';
import { PartitionSource } from '../partition-source.ts';
import { type CassandraConfig, readConfig, settingsFor } from '../settings.ts';
import { LegacyLinkStore } from './legacy-link-store.ts';
import { LegacySpanRows } from './legacy-span-rows.ts';
import { ZipkinLinkStore } from './link-store.ts';
import { RegroupingSource } from './regrouping-source.ts';
import { legacySchema, zipkinSchema } from './schemas.ts';
import { ZipkinSpanRows } from './span-rows.ts';

const traceIdSettings = settingGroup('Zipkin on Cassandra', {
  strictTraceId: {
    name: 'STRICT_TRACE_ID',
    type: types.flag,
    default: 'true',
    help: 'Use the same value as on the Zipkin server. With `false`, spans whose trace ids end in the same 64 bits belong to one trace.',
  },
});

export const zipkinCassandra3: StoreDriver<CassandraConfig & { readonly strictTraceId: boolean }> =
  {
    settings: [traceIdSettings, ...settingsFor(zipkinSchema)],
    churnsBuffers: true,
    configure: (settings) => ({
      ...readConfig(settings, zipkinSchema),
      ...settings.read(traceIdSettings),
    }),
    open(config, context) {
      const driver = cassandraDriver(zipkinSchema, (session, keyspace) => {
        const partitions = new PartitionSource(
          session,
          keyspace,
          new ZipkinSpanRows(context.fields),
          context.sample,
        );
        return {
          source: config.strictTraceId
            ? partitions
            : new RegroupingSource(session, keyspace.spanTable, partitions),
          links: new ZipkinLinkStore(session, keyspace),
        };
      });
      return driver.open(config, context);
    },
  };

export const zipkinLegacyCassandra = cassandraDriver(
  legacySchema,
  (session, keyspace, { fields, sample }) => ({
    source: new PartitionSource(session, keyspace, new LegacySpanRows(fields), sample),
    links: new LegacyLinkStore(session, keyspace),
  }),
);
