import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import {
  type BenchData,
  encodeJaegerRow,
  installCassandra,
  JAEGER_COLUMNS,
  jaegerSchema,
  REPOSITORY,
  type SeededSpan,
} from '@jsd/testkit';
import type { Client } from 'cassandra-driver';
import { javaCommand } from './java.ts';
import { inTokenOrder } from './token-order.ts';

const ROWS_IN_WRITE = 50;

/** Writes the day as an SSTable, and puts it where the server finds it when the table is created. */
export async function loadDay(client: Client, { day, name, dir }: BenchData): Promise<void> {
  const statements = jaegerSchema(name);
  const types = statements.filter((each) => each.startsWith('CREATE TYPE'));
  const traces = statements.find((each) => each.includes(`${name}.traces`)) ?? '';
  const written = join(dir, 'sstable');
  rmSync(written, { recursive: true, force: true });
  mkdirSync(written);
  const tokenOf = (id: string) => BigInt(String(client.metadata.newToken(Buffer.from(id, 'hex'))));
  await writeSSTable(
    [
      written,
      name,
      'traces',
      String(Math.ceil(day.spanCount / 10)),
      JAEGER_COLUMNS.join(),
      traces,
      ...types,
    ],
    inTokenOrder(day, tokenOf, join(dir, 'sorting')),
  );

  await client.execute(`DROP KEYSPACE IF EXISTS ${name}`);
  for (const statement of statements) if (statement !== traces) await client.execute(statement);
  const id = randomUUID();
  // The server's data lies beside the benchmark's.
  const keyspaceDir = join(dir, '../cassandra/data', name);
  renameSync(written, join(keyspaceDir, `traces-${id.replaceAll('-', '')}`));
  await client.execute(`${traces} WITH ID = '${id}'`);
}

async function writeSSTable(args: readonly string[], spans: Iterable<SeededSpan>): Promise<void> {
  const classPath = join(await installCassandra(), 'lib/*');
  const source = join(REPOSITORY, 'packages/cassandra/bench/WriteSSTable.java');
  const [java, ...flags] = javaCommand('-Xmx512m', '-XX:+UseSerialGC', '-cp', classPath, source);
  const writer = spawn(java, [...flags, ...args], { stdio: ['pipe', 'ignore', 'pipe'] });
  const [errors, [code]] = await Promise.all([
    text(writer.stderr),
    once(writer, 'close'),
    // A writer that has failed closes its input, and says why itself.
    pipeline(encode(spans), writer.stdin).catch((error) => {
      if (error.code !== 'EPIPE') throw error;
    }),
  ]);
  if (code !== 0) throw new Error(`WriteSSTable exited with ${code}:\n${errors}`);
}

function* encode(spans: Iterable<SeededSpan>): Generator<Buffer> {
  const rows: Buffer[] = [];
  for (const span of spans) {
    if (rows.push(encodeJaegerRow(span)) === ROWS_IN_WRITE) yield Buffer.concat(rows.splice(0));
  }
  yield Buffer.concat(rows);
}
