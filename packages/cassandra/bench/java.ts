import { join } from 'node:path';
import { javaHome } from '@jsd/testkit';

const OPENED_PACKAGES = `java.io java.lang java.lang.invoke java.lang.reflect java.net java.nio
  java.util java.util.concurrent java.util.concurrent.atomic jdk.internal.misc jdk.internal.ref
  sun.nio.ch sun.nio.cs sun.security.action sun.util.calendar`.split(/\s+/);

/** Java, with the packages opened that Spark and Cassandra reach into. */
export function javaCommand(...args: string[]): [string, ...string[]] {
  const opens = OPENED_PACKAGES.map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`);
  return [join(javaHome(17), 'bin/java'), ...opens, ...args];
}
