import { join, resolve } from 'node:path';
import { type Env, javaHome } from '@jsd/testkit';

const MAIN_CLASS = 'io.jaegertracing.spark.dependencies.cassandra.CassandraDependenciesJob';

// Spark reaches into these.
const OPENED_PACKAGES = `java.io java.lang java.lang.invoke java.lang.reflect java.net java.nio
  java.util java.util.concurrent java.util.concurrent.atomic sun.nio.ch sun.nio.cs
  sun.security.action sun.util.calendar`.split(/\s+/);

/** Jaeger's Spark job on one day, with its default heap and threads, listening on loopback only. */
export function sparkJob(jar: string, day: string, env: Env): { command: string[]; env: Env } {
  return {
    command: [
      join(javaHome(17), 'bin/java'),
      ...OPENED_PACKAGES.map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`),
      '-Djdk.reflect.useDirectMethodHandle=false',
      '-Dspark.driver.host=127.0.0.1',
      '-Dspark.driver.bindAddress=127.0.0.1',
      '-Dspark.local.dir=.',
      ...['-cp', resolve(jar), MAIN_CLASS, day],
    ],
    // It cannot connect without a user, even where none is asked for.
    env: {
      ...env,
      SPARK_LOCAL_IP: '127.0.0.1',
      CASSANDRA_USERNAME: 'any',
      CASSANDRA_PASSWORD: 'any',
    },
  };
}
