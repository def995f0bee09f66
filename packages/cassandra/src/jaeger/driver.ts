import { cassandraDriver } from '../driver.ts';
import { PartitionSource } from '../partition-source.ts';
import { JaegerLinkStore } from './link-store.ts';
import { jaegerSchema } from './schema.ts';
import { JaegerSpanRows } from './span-rows.ts';

export const jaegerCassandra = cassandraDriver(
  jaegerSchema,
  (session, keyspace, { peerTags, fields, sample }) => ({
    source: new PartitionSource(session, keyspace, new JaegerSpanRows(peerTags, fields), sample),
    links: new JaegerLinkStore(session, keyspace),
  }),
);
