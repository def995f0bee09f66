import { parseDay, windowOfDays } from '@jsd/core';
import {
  createZipkinKeyspace,
  type SearchKind,
  sharedCassandra,
  sharedMariaDb,
  sharedSearch,
  startCassandra,
  startHttpProxy,
  startMariaDb,
  startSearch,
  startTcpProxy,
  waitFor,
} from '@jsd/testkit';
import { legacyKeyspace } from '../../cassandra/e2e/legacy-keyspace.ts';
import { openScrolls } from '../../search/e2e/indices.ts';
import { jaegerStore } from '../../search/e2e/jaeger-store.ts';
import { zipkinStore } from '../../search/e2e/zipkin-store.ts';
import { jaegerKeyspace } from '../src/cassandra/jaeger-keyspace.ts';
import type { Subject } from '../src/faults/subject.ts';
import { createZipkinDatabase, openZipkinDatabase } from '../src/zipkin/mysql.ts';

function restartable(server, untilStoreWorks: () => Promise<unknown>): Subject['server'] {
  if (!server.restart) return undefined;
  return {
    // Gently, or the server would lose the spans just loaded.
    stop: () => server.stop('SIGTERM'),
    async start() {
      await server.restart();
      await untilStoreWorks();
    },
  };
}

const untilReadable = (store) => () =>
  waitFor('the store to answer', () => store.stored(windowOfDays(parseDay('today'))));

const onCassandra =
  (schema: Subject['schema'], create) =>
  async (restarts: boolean): Promise<Subject> => {
    const server = await (restarts ? startCassandra() : sharedCassandra());
    const store = await create(server);
    const proxy = await startTcpProxy(server);
    return {
      bin: 'jsd-cassandra',
      schema,
      grain: 'day',
      store,
      proxy,
      env: { CASSANDRA_CONTACT_POINTS: `${proxy.host}:${proxy.port}` },
      write: /INSERT|DELETE/,
      server: restartable(server, untilReadable(store)),
    };
  };

const onSearch =
  (schema: Subject['schema'], kind: SearchKind, bin: string) =>
  async (restarts: boolean): Promise<Subject> => {
    const server = await (restarts ? startSearch(kind) : sharedSearch(kind));
    const isJaeger = schema === 'jaeger';
    const store = isJaeger ? jaegerStore(server) : zipkinStore(server);
    const proxy = await startHttpProxy(server);
    return {
      bin,
      schema,
      grain: isJaeger ? 'hour' : 'link',
      store,
      proxy,
      // A discovered node would be reached past the proxy.
      env: { [isJaeger ? 'ES_NODES' : 'ES_HOSTS']: proxy.url, ES_NODES_WAN_ONLY: 'true' },
      write: /^(PUT |POST \/_bulk)/,
      cursor: /^POST \/_search\/scroll/,
      openCursors: () => openScrolls(server, `${store.prefix}-*span-*`),
      server: restartable(server, untilReadable(store)),
    };
  };

async function zipkinOnMysql(restarts: boolean): Promise<Subject> {
  const server = await (restarts ? startMariaDb() : sharedMariaDb());
  const store = await createZipkinDatabase(server);
  const proxy = await startTcpProxy(server);
  return {
    bin: 'jsd-mysql',
    schema: 'zipkin',
    grain: 'day',
    store,
    proxy,
    env: { MYSQL_TCP_PORT: String(proxy.port) },
    write: /START TRANSACTION|DELETE FROM/,
    async openCursors() {
      const [rows] = await store.connection.query(
        'SELECT id FROM information_schema.processlist WHERE db = DATABASE() AND id <> CONNECTION_ID()',
      );
      return rows.length;
    },
    server: restartable(server, async () =>
      Object.assign(store, await openZipkinDatabase(server, store.name)),
    ),
  };
}

// The quick set spares itself the restart of a JVM, and tries in full one store of each family.
const BUT_RESTART = /^(?!restart)/;
// Enough for a shard to take more than one page.
const cassandra = (name, schema, create, quickSet) => ({
  name,
  open: onCassandra(schema, create),
  spans: 2000,
  quickSet,
});
const search = (name, schema, kind, variant, quickSet) => ({
  name,
  open: onSearch(schema, kind, `jsd-${variant}`),
  spans: 400,
  isHttp: true,
  quickSet,
});

export const SUBJECTS = [
  cassandra('Jaeger on Cassandra', 'jaeger', jaegerKeyspace, BUT_RESTART),
  cassandra('Zipkin on Cassandra', 'zipkin', createZipkinKeyspace, /lose-reply|two-runs/),
  cassandra('Legacy Zipkin on Cassandra', 'zipkin', legacyKeyspace, /SIGKILL/),
  search('Jaeger on Elasticsearch 9', 'jaeger', 'es9', 'elasticsearch9', BUT_RESTART),
  search('Jaeger on Elasticsearch 8', 'jaeger', 'es8', 'elasticsearch8', /cut-reply/),
  search('Zipkin on Elasticsearch 7', 'zipkin', 'es7', 'elasticsearch7', /cut-reply|SIGKILL/),
  search('Jaeger on OpenSearch', 'jaeger', 'opensearch', 'opensearch', /cut-reply|SIGTERM/),
  { name: 'Zipkin on MySQL', open: zipkinOnMysql, spans: 1000, quickSet: /./ },
];
