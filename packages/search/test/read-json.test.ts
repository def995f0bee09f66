import { Readable } from 'node:stream';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { readJson, TakingFailed } from '../src/client/read-json.ts';

const replyOf = (sources) => ({
  _shards: { failures: [{ reason: 'a text with "hits":[ and ,{"_index":' }] },
  hits: { total: { value: 3 }, hits: sources.map((_source) => ({ _index: 'day', _source })) },
  aggregations: { census: { buckets: [{ key: 'a' }, { _index: 'b' }] } },
});

function inChunks(text, length) {
  const count = Math.ceil(text.length / length);
  return Readable.from(
    Array.from({ length: count }, (_, at) => text.slice(at * length, (at + 1) * length)),
  );
}

async function read(text, chunkLength) {
  const taken = [];
  const reply = await readJson(inChunks(text, chunkLength), (hit) => taken.push(hit));
  return {
    taken,
    whole: { ...reply, hits: { ...reply.hits, hits: [...taken, ...reply.hits.hits] } },
  };
}

test('the hits that are taken and those that are left make up the reply, however it is cut', async () => {
  const lookalike = fc.constantFrom([1, { _index: 'x' }], ',{"_index":', { hits: [{ _index: 1 }] });
  const sources = fc.array(fc.oneof(fc.jsonValue({ maxDepth: 2 }), lookalike), { maxLength: 12 });
  const layout = fc.constantFrom(undefined, 2);
  await fc.assert(
    fc.asyncProperty(
      sources,
      layout,
      fc.integer({ min: 1, max: 400 }),
      async (all, indent, length) => {
        const text = JSON.stringify(replyOf(all), undefined, indent);
        expect((await read(text, length)).whole).toEqual(JSON.parse(text));
      },
    ),
  );
});

test('nearly all hits of a long reply are taken as they arrive', async () => {
  const text = JSON.stringify(replyOf(Array(1000).fill({ id: 'abc' })));
  expect((await read(text, 1000)).taken.length).toBeGreaterThan(950);
});

test('a reply that is cut short is an error', async () => {
  const text = JSON.stringify(replyOf(Array(100).fill({ id: 'abc' })));
  await expect(read(text.slice(0, 2000), 100)).rejects.toThrow(SyntaxError);
});

test("a taker's own failure is told apart from the reply's", async () => {
  const text = JSON.stringify(replyOf(Array(100).fill({ id: 'abc' })));
  const fail = () => JSON.parse('{');
  await expect(readJson(inChunks(text, 500), fail)).rejects.toThrow(TakingFailed);
});
