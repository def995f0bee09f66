import { resolve } from 'node:path';
import type { Env } from '@jsd/testkit';
import { javaCommand } from './java.ts';

const MAIN_CLASS = 'io.jaegertracing.spark.dependencies.cassandra.CassandraDependenciesJob';

/** Jaeger's Spark job on one day, listening on loopback only. `PEER_HEAP`, such as `512m`, caps its heap. */
export function sparkJob(jar: string, day: string, env: Env): { command: string[]; env: Env } {
  const heap = process.env.PEER_HEAP;
  return {
    command: javaCommand(
      ...(heap ? [`-Xmx${heap}`] : []),
      '-Djdk.reflect.useDirectMethodHandle=false',
      '-Dspark.driver.host=127.0.0.1',
      '-Dspark.driver.bindAddress=127.0.0.1',
      '-Dspark.local.dir=.',
      ...['-cp', resolve(jar), MAIN_CLASS, day],
    ),
    // It cannot connect without a user, even where none is asked for.
    env: {
      ...env,
      SPARK_LOCAL_IP: '127.0.0.1',
      CASSANDRA_USERNAME: 'any',
      CASSANDRA_PASSWORD: 'any',
    },
  };
}
