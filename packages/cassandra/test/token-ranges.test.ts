import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { restrict, sampleRing, splitRing } from '../src/token-ranges.ts';

const DHT = 'org.apache.cassandra.dht';

test.each([
  ['Murmur3Partitioner', -(2n ** 63n), 2n ** 63n - 1n],
  ['RandomPartitioner', -1n, 2n ** 127n],
])('the ranges of %s cover the ring once, evenly, and cut at the nodes', (name, min, max) => {
  const tokens = fc.array(fc.bigInt({ min, max }), { maxLength: 20 });
  fc.assert(
    fc.property(tokens, fc.integer({ min: 1, max: 200 }), (nodeTokens, count) => {
      const ranges = splitRing(`${DHT}.${name}`, nodeTokens.map(String), count);
      const cuts = ranges.map(({ upTo }) => upTo);
      expect([...ranges.map(({ after }) => after), undefined]).toEqual([undefined, ...cuts]);
      expect(ranges.length).toBeGreaterThanOrEqual(count);
      const widths = ranges.map(({ after = min, upTo = max }) => BigInt(upTo) - BigInt(after));
      expect(
        widths.filter((width) => width <= 0n || width > (max - min) / BigInt(count) + 1n),
      ).toEqual([]);
      const inner = nodeTokens.filter((token) => token > min && token < max).map(String);
      expect(cuts).toEqual(expect.arrayContaining(inner));
    }),
  );
});

test.each([
  ['Murmur3Partitioner', -(2n ** 63n), 2n ** 63n - 1n],
  ['RandomPartitioner', -1n, 2n ** 127n],
])('a sample of %s covers its share, and the same tokens however it is cut', (name, min, max) => {
  const joined = (ranges) =>
    ranges
      .flatMap(({ after, upTo }) => [after, upTo])
      .filter((end, index, ends) => end !== ends[index - 1] && end !== ends[index + 1]);
  const tokens = fc.array(fc.bigInt({ min, max }).map(String), { maxLength: 20 });
  const shares = fc.double({ min: 1e-6, max: 0.999, noNaN: true });
  fc.assert(
    fc.property(tokens, fc.integer({ min: 1, max: 200 }), shares, (nodeTokens, count, wanted) => {
      const { shards, share } = sampleRing(`${DHT}.${name}`, nodeTokens, count, wanted);
      const widths = shards.map(({ after, upTo }) => BigInt(upTo) - BigInt(after));
      expect(widths.filter((width) => width <= 0n)).toEqual([]);
      expect(Number(widths.reduce((a, b) => a + b)) / Number(max - min)).toBeCloseTo(share, 12);
      expect(share).toBeCloseTo(wanted, 12);
      expect(joined(shards)).toEqual(joined(sampleRing(`${DHT}.${name}`, [], 1, wanted).shards));
    }),
  );
});

test('ordered keys give no sample', () => {
  expect(sampleRing(`${DHT}.ByteOrderedPartitioner`, ['c0'], 64, 0.1)).toBeUndefined();
});

test('ordered keys are cut at the nodes only', () => {
  const ranges = splitRing(`${DHT}.ByteOrderedPartitioner`, ['c0', '40ff', 'c0'], 64);
  const [low, high] = [Buffer.of(0x40, 0xff), Buffer.of(0xc0)];
  expect(ranges.map((range) => restrict('id', range))).toEqual([
    { where: 'WHERE token(id) <= ?', params: [low] },
    { where: 'WHERE token(id) > ? AND token(id) <= ?', params: [low, high] },
    { where: 'WHERE token(id) > ?', params: [high] },
  ]);
});

test('an unknown partitioner is read as one range', () => {
  const ranges = splitRing('com.example.OwnPartitioner', ['a', 'b'], 64);
  expect(ranges.map((range) => restrict('id', range))).toEqual([{ where: '', params: [] }]);
});
