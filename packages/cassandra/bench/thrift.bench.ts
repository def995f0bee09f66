import { strictEqual } from 'node:assert';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BenchSuite, bundleScript, toZipkin } from '@jsd/testkit';
import { toThrift } from '../e2e/legacy-keyspace.ts';

// Zipkin's encoder is slow to ask, so a few blobs are decoded many times.
const ROUNDS = 50;

export default {
  spans: 10_000,
  unit: `spans, each decoded ${ROUNDS} times`,
  async load({ day, dir }) {
    const blobs = await toThrift([...day.spans()].map(toZipkin));
    const lengthOf = (blob: Buffer) =>
      Buffer.from(blob.length.toString(16).padStart(8, '0'), 'hex');
    writeFileSync(
      join(dir, 'blobs'),
      Buffer.concat(blobs.flatMap((blob) => [lengthOf(blob), blob])),
    );
  },
  async contenders({ dir }) {
    const script = bundleScript('packages/cassandra/bench/decode-thrift.ts');
    let digest: string | undefined;
    return ['jsd', 'apache'].map((name) => ({
      name,
      command: [process.execPath, script, name, join(dir, 'blobs'), String(ROUNDS)],
      verify(stdout) {
        digest ??= stdout;
        strictEqual(stdout, digest);
      },
    }));
  },
  targets: [{ of: 'jsd', metric: 'cpu', atMost: 1, times: 'apache' }],
} satisfies BenchSuite;
