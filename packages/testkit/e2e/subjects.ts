import { parseDay, windowOfDays } from '@jsd/core';
import {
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
import { openScrolls } from '../../search/e2e/indices.ts';
import { jaegerStore } from '../../search/e2e/jaeger-store.ts';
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

async function jaegerOnCassandra(restarts: boolean): Promise<Subject> {
  const server = await (restarts ? startCassandra() : sharedCassandra());
  const store = await jaegerKeyspace(server);
  const proxy = await startTcpProxy(server);
  return {
    bin: 'jsd-cassandra',
    schema: 'jaeger',
    grain: 'day',
    store,
    proxy,
    env: { CASSANDRA_CONTACT_POINTS: `${proxy.host}:${proxy.port}` },
    write: /INSERT/,
    server: restartable(server, untilReadable(store)),
  };
}

async function jaegerOnElasticsearch(restarts: boolean): Promise<Subject> {
  const server = await (restarts ? startSearch('es9') : sharedSearch('es9'));
  const store = jaegerStore(server);
  const proxy = await startHttpProxy(server);
  return {
    bin: 'jsd-elasticsearch9',
    schema: 'jaeger',
    grain: 'hour',
    store,
    proxy,
    env: { ES_NODES: proxy.url },
    write: /^(PUT |POST \/_bulk)/,
    cursor: /^POST \/_search\/scroll/,
    openCursors: () => openScrolls(server, `${store.prefix}-jaeger-span-*`),
    server: restartable(server, untilReadable(store)),
  };
}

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

export const SUBJECTS = [
  // Enough for a shard to take more than one page.
  { name: 'Jaeger on Cassandra', open: jaegerOnCassandra, spans: 2000 },
  { name: 'Jaeger on Elasticsearch', open: jaegerOnElasticsearch, spans: 400, isHttp: true },
  { name: 'Zipkin on MySQL', open: zipkinOnMysql, spans: 1000, restartsQuickly: true },
];
