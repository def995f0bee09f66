import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { decodeZipkinSpan, linkSpans, Tally } from '@jsd/core';
import { architectureLinksOf, samplesDir } from '@jsd/testkit';
import { expectToSurviveLosses } from './loss-criterion.ts';
import { spansIn } from './stored-spans.ts';
import { ARCHITECTURE, brief } from './tagged-spans.ts';

const DEMO = 'otel-demo/traces.binpb.zst';
const spansOf = (file) => spansIn(join(samplesDir(), file));

test.each([
  ['architecture', 'architecture/shapes.otlp.jsonl'],
  ['otel-demo', DEMO],
])(
  '%s gives its links',
  async (sample, file) => {
    expect(linkSpans(await spansOf(file), ARCHITECTURE)).toEqual(architectureLinksOf(sample));
  },
  60_000,
);

test("lost spans leave the demo's calls on their links", async () => {
  expectToSurviveLosses(await spansOf(DEMO), architectureLinksOf('otel-demo'));
}, 120_000);

// Its database spans name no caller but their parent, so they cannot survive lost server spans.
test("a lost service leaves HotROD's calls on their links, though all share one address", async () => {
  const spans = await spansOf('hotrod/jaeger-api.json');
  const losses = ['customer', 'driver', 'frontend', 'route'].map((name) => `service=${name}`);
  expectToSurviveLosses(spans, linkSpans(spans, ARCHITECTURE), losses);
});

test("the loss of a Zipkin trace's middle invents no link", () => {
  const spans = JSON.parse(
    readFileSync(join(samplesDir(), 'faults/zipkin-lost-middle.json'), 'utf8'),
  ).map(decodeZipkinSpan);
  const traces = ['a1', 'b1'].map((id) => spans.filter(({ traceId }) => traceId.endsWith(id)));
  const tally = new Tally({ window: { fromUs: 0, toUs: Infinity }, byDay: false, ...ARCHITECTURE });
  tally.add({ schema: 'zipkin', traces, skipped: { count: 0, examples: [] } });
  expect(tally.whole().links().map(brief)).toEqual(['gateway>router 1', 'router>stock 1']);
});
