import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { deafListener, decodeZipkinSpan, Graph, linkZipkinTrace, sumLinks } from '@jsd/core';

const folder = join(process.env.SAMPLES_DIR ?? 'SAMPLES_DIR is not set', 'zipkin');
const read = (name: string) => JSON.parse(readFileSync(join(folder, name), 'utf8'));

test.each(readdirSync(folder).filter((name) => !name.endsWith('.links.json')))(
  '%s gives the links that Zipkin gives',
  (name) => {
    const graph = new Graph();
    linkZipkinTrace(read(name).map(decodeZipkinSpan), {
      ...deafListener,
      call: (_, call) => graph.add(call),
    });
    expect(graph.links()).toEqual(sumLinks(read(name.replace('.json', '.links.json'))));
  },
);
