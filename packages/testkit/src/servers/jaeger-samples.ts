import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compareLinks, type Link } from '@jsd/core';
import { ByteReader, Unpacker } from '@jsd/kit/input';
import { architectureLinksOf } from '../day/samples.ts';
import { samplesDir } from '../paths.ts';
import type { Jaeger } from './jaeger.ts';

const REQUESTS_AT_ONCE = 16;

/** Traces whose graph under the architecture rules is known. */
export interface ArchitectureSample {
  readonly name: string;
  readonly day: string;
  readonly spans: number;
  /** Sorted, with `errorCount` and `inferredCount`. */
  links(): Link[];
  /** Returns once Jaeger has taken every span. A search backend stores them a little later. */
  postTo(jaeger: Jaeger): Promise<void>;
}

export const ARCHITECTURE_SAMPLES: readonly ArchitectureSample[] = [
  {
    name: 'architecture',
    day: '2026-12-21',
    spans: 51,
    links: () => architectureLinksOf('architecture').sort(compareLinks),
    async postTo(jaeger) {
      const lines = String(read('architecture/shapes.otlp.jsonl')).split('\n');
      for (const line of lines.filter(Boolean)) await jaeger.send(line);
    },
  },
  {
    name: 'otel-demo',
    day: '2024-12-13',
    spans: 64_151,
    links: () => architectureLinksOf('otel-demo').sort(compareLinks),
    async postTo(jaeger) {
      const requests = requestsIn(read('otel-demo/traces.binpb.zst'));
      // Jaeger writes the spans of one request one after another.
      const post = async () => {
        for await (const body of requests) await postProtobuf(jaeger, body);
      };
      await Promise.all(Array.from({ length: REQUESTS_AT_ONCE }, post));
    },
  },
];

const read = (path: string): Buffer => readFileSync(join(samplesDir(), path));

/** Each request follows its length, in four bytes. */
async function* requestsIn(packed: Buffer): AsyncGenerator<Buffer> {
  const reader = await new Unpacker().open(new ByteReader([packed]));
  for (let length = await reader.take(4); length; length = await reader.take(4)) {
    const request = await reader.take(length.readUInt32BE());
    if (request === undefined) throw new Error('The sample ends within a request.');
    yield Buffer.from(request);
  }
}

async function postProtobuf({ otlpUrl }: Jaeger, body: Buffer): Promise<void> {
  const headers = { 'content-type': 'application/x-protobuf' };
  const response = await fetch(`${otlpUrl}/v1/traces`, { method: 'POST', headers, body });
  const reply = await response.text();
  if (!response.ok) throw new Error(`Jaeger answered ${response.status}: ${reply}`);
}
