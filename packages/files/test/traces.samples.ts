import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { compareLinks } from '@jsd/core';
import { ByteReader, Unpacker } from '@jsd/kit/input';
import { architectureLinksOf, printedLinks, runBin, samplesDir, withoutErrors } from '@jsd/testkit';

import { folderOf, readPaths } from './read.ts';

const sample = (path) => join(samplesDir(), path);
const linksIn = (path) => JSON.parse(readFileSync(sample(path), 'utf8')).sort(compareLinks);
const LINKING = ['linking/shapes.otlp.jsonl', '--date', '2026-12-21'];

async function graph([path, ...flags], env = {}) {
  const { code, stdout, summary } = await runBin(
    'jsd',
    ['graph', sample(path), ...flags, '--format', 'json'],
    env,
  );
  expect({ code, summary }).toMatchObject({ code: 0, summary: { skipped: 0 } });
  return printedLinks(stdout);
}

test.each([
  [['hotrod/jaeger-api.json'], 'hotrod/links.json'],
  [['hotrod/api-v3.json'], 'hotrod/links.json'],
  [LINKING, 'linking/links.json'],
  [LINKING.slice(0, 1), 'linking/links.json'],
])('%j gives exactly %s', async (args, answer) => {
  expect(withoutErrors(await graph(args))).toEqual(linksIn(answer));
});

test('with span links, crosstrace gives its call and nothing else changes', async () => {
  const crosstrace = { parent: 'crosstrace-a', child: 'crosstrace-b', callCount: 1 };
  const links = withoutErrors(await graph(LINKING, { JSD_SPAN_LINKS: 'true' }));
  expect(links).toEqual([...linksIn('linking/links.json'), crosstrace].sort(compareLinks));
});

test.each(['ascend', 'envoy', 'messaging-kafka', 'smartthings-oauth-authorization', 'yelp'])(
  "Zipkin's %s gives exactly its links and errors",
  async (name) => {
    const links = linksIn(`zipkin/${name}.links.json`).map((link) => ({ errorCount: 0, ...link }));
    expect(await graph([`zipkin/${name}.json`])).toEqual(links);
  },
);

const AS_WRITTEN = readdirSync(sample('as-written'), { recursive: true, encoding: 'utf8' })
  .filter((name) => name.includes('.') && !/^links|\.csv$/.test(name))
  .map((name) => [`as-written/${name}`, 'as-written/links.json']);

test.each([...AS_WRITTEN, ['otel-demo/traces.binpb.zst', 'otel-demo/classic.links.json']])(
  '%s gives exactly %s, from a file, a folder and a pipe',
  async (path, answer) => {
    const input = readFileSync(sample(path));
    const expected = linksIn(answer);
    const asGiven = 'errorCount' in expected[0] ? (links) => links : withoutErrors;
    // In the folder, its name says nothing.
    expect(asGiven((await readPaths([sample(path)])).links)).toEqual(expected);
    expect(asGiven((await readPaths([folderOf({ traces: input })])).links)).toEqual(expected);
    const { stdout } = await runBin('jsd', ['graph', '-', '--format', 'json'], {}, { input });
    expect(asGiven(printedLinks(stdout))).toEqual(expected);
  },
);

test('every sample of a writer is tried', () => {
  expect(AS_WRITTEN.length).toBeGreaterThanOrEqual(11);
});

test('the CSV table is refused as what it is', async () => {
  const { code, stderr } = await runBin('jsd', [
    'graph',
    sample('as-written/other/csv-span-table.csv'),
  ]);
  expect(code).toBe(1);
  expect(stderr).toContain('it is a CSV table of spans');
});

describe.each(['local', 'local[3]'])('under the architecture rules, on %s', (SPARK_MASTER) => {
  async function expectLinks(path, name) {
    const env = { SPARK_MASTER, JSD_RULES: 'architecture', JSD_SHARDS: '6' };
    const { stdout } = await runBin('jsd', ['graph', path, '--format', 'json'], env);
    expect(JSON.parse(stdout).data).toMatchObject(architectureLinksOf(name));
  }

  test('the shapes give exactly their links', () =>
    expectLinks(sample('architecture/shapes.otlp.jsonl'), 'architecture'));

  test('the demo does, unpacked so that threads can share it', async () => {
    const packed = new ByteReader([readFileSync(sample('otel-demo/traces.binpb.zst'))]);
    const traces = await (await new Unpacker().open(packed)).peek(Infinity);
    await expectLinks(folderOf({ traces }), 'otel-demo');
  });
});
