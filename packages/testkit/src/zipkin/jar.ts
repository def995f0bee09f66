import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { REPOSITORY, tempDir } from '../paths.ts';
import { cached, runTool } from '../servers/install.ts';
import { javaHome } from '../servers/java.ts';
import { installZipkin } from '../servers/zipkin.ts';

const LIBRARIES = 'BOOT-INF/lib';

export type CodecOperation =
  | 'span-to-thrift'
  | 'spans-from-thrift'
  | 'spans-from-v1'
  | 'links-from-thrift'
  | 'links-to-thrift';

/** The statements of a schema that the Zipkin server carries, without its comments. */
export async function zipkinSchema(name: 'mysql.sql' | 'zipkin2-schema.cql'): Promise<string[]> {
  return readFileSync(join(await unpacked(), name), 'utf8')
    .replace(/(^--|\/\/).*/gm, '')
    .split(/;\s*$/m)
    .map((statement) => statement.trim())
    .filter(Boolean);
}

/** Runs Zipkin's own codecs, in one JVM, and gives an output for each input. */
export async function zipkinCodec(
  requests: readonly (readonly [CodecOperation, Buffer | string])[],
): Promise<Buffer[]> {
  const file = join(tempDir('codec'), 'requests');
  const lines = requests.map(
    ([operation, input]) => `${operation} ${Buffer.from(input).toString('hex')}\n`,
  );
  writeFileSync(file, lines.join(''));
  const output = await runTool(join(javaHome(17), 'bin/java'), [
    '-XX:TieredStopAtLevel=1',
    ...['-cp', library(await unpacked(), /^zipkin-\d/)],
    ...[join(REPOSITORY, 'packages/testkit/java/ZipkinCodec.java'), file],
  ]);
  return output
    .trimEnd()
    .split('\n')
    .map((hex) => Buffer.from(hex, 'hex'));
}

async function unpacked(): Promise<string> {
  const server = await installZipkin();
  const extract = (dir: string, ...args: string[]) =>
    runTool(join(javaHome(17), 'bin/jar'), ['xf', ...args], dir);
  return cached(`${basename(server, '.jar')}-unpacked`, async (dir) => {
    await extract(dir, server, `${LIBRARIES}/zipkin-`);
    await extract(dir, library(dir, /^zipkin-storage-mysql/), 'mysql.sql');
    await extract(dir, library(dir, /^zipkin-storage-cassandra/), 'zipkin2-schema.cql');
  });
}

function library(dir: string, name: RegExp): string {
  const folder = join(dir, LIBRARIES);
  return join(folder, readdirSync(folder).find((file) => name.test(file)) ?? String(name));
}
