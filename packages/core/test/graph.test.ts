import { expect, test } from '@jest/globals';
import { Graph, LATENCY_RELATIVE_ERROR, LimitError } from '@jsd/core';
import fc from 'fast-check';

const call = (fields) => ({ parent: 'web', child: 'cart', atUs: 0, error: false, ...fields });

test('each latency quantile is within the stated error of the true one', () => {
  const durations = fc.array(fc.nat(3_600_000_000), { minLength: 1, maxLength: 300, size: 'max' });
  fc.assert(
    fc.property(durations, (durationsUs) => {
      const graph = new Graph({ latency: true });
      for (const durationUs of durationsUs) graph.add(call({ durationUs }));
      const sorted = durationsUs.toSorted((a, b) => a - b);
      for (const percent of [50, 95, 99]) {
        const trueMs = sorted[Math.ceil((percent * sorted.length) / 100) - 1] / 1000;
        const errorMs = Math.abs(graph.links()[0].latencyMs[`p${percent}`] - trueMs);
        expect(errorMs).toBeLessThanOrEqual(trueMs * LATENCY_RELATIVE_ERROR);
      }
    }),
  );
});

test('latency is not kept unless asked for', () => {
  const graph = new Graph();
  graph.add(call({ durationUs: 5 }));
  expect(graph.links()).toEqual([{ parent: 'web', child: 'cart', callCount: 1, errorCount: 0 }]);
});

test('a peer is a service that no span of its own speaks for', () => {
  const graph = new Graph();
  graph.add(call({ child: 'db', peer: 'child' }));
  graph.add(call({ child: 'cart', peer: 'child' }));
  graph.add(call({ parent: 'cart', child: 'pay' }));
  expect(graph.peers()).toEqual(['db']);
});

test.each([
  { cause: 'peers', peer: 'child', remedy: /PEER_SERVICE_TAG/ },
  { cause: 'services', peer: undefined, remedy: /Service names should not hold/ },
])('link 100,001 is refused, naming the $cause', ({ peer, remedy }) => {
  const graph = new Graph();
  for (let index = 0; index < 100_000; index++) graph.add(call({ child: `host-${index}`, peer }));
  const addOneMore = () => graph.add(call({ child: 'last', peer }));
  expect(addOneMore).toThrow(LimitError);
  expect(addOneMore).toThrow(remedy);
  expect(addOneMore).toThrow('"web" -> "host-99999"');
});
