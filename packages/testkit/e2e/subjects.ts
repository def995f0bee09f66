import { parseDay, windowOfDays } from '@jsd/core';
import {
  sharedCassandra,
  sharedMariaDb,
  startCassandra,
  startMariaDb,
  startTcpProxy,
  waitFor,
} from '@jsd/testkit';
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
    store,
    proxy,
    env: { CASSANDRA_CONTACT_POINTS: `${proxy.host}:${proxy.port}` },
    // Only a write holds the name of a service.
    write: /INSERT|frontend/,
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
    store,
    proxy,
    env: { MYSQL_TCP_PORT: String(proxy.port) },
    write: /START TRANSACTION|DELETE FROM|INSERT INTO|COMMIT$/,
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

/** `spans` is enough for a shard to take more than one page. */
export const SUBJECTS = [
  { name: 'Jaeger on Cassandra', open: jaegerOnCassandra, spans: 2000 },
  { name: 'Zipkin on MySQL', open: zipkinOnMysql, spans: 1000, restartsQuickly: true },
];
