import { expect, test } from '@jest/globals';
import { SpanTags, spanFieldsFor } from '@jsd/core';
import fc from 'fast-check';

const newTags = () => new SpanTags(['peer.service'], spanFieldsFor({ rules: 'architecture' }));

function targetOf(tags: SpanTags, { kind, operation, pairs }) {
  tags.reset();
  for (const [key, value] of pairs) tags.add(key, value);
  return tags.targetOf(kind, operation);
}

test("a span's target does not depend on the spans before it", () => {
  const key = fc.constantFrom(
    'url.full',
    'http.host',
    'server.address',
    'peer.service',
    'db.system',
    'messaging.system',
  );
  const value = fc.constantFrom(' ', 'a', 'http://a/1', 'http://b:81/2', '/relative', 7);
  const span = fc.record({
    kind: fc.constantFrom('client', 'client', 'producer', undefined),
    operation: fc.constantFrom('GET', 'GET', 'shop.Cart/Add'),
    pairs: fc.array(fc.tuple(key, value), { maxLength: 2 }),
  });
  const used = newTags();
  fc.assert(
    fc.property(span, (each) => {
      expect(targetOf(used, each)).toEqual(targetOf(newTags(), each));
    }),
    { numRuns: 1000 },
  );
});
