import { expect, test } from '@jest/globals';
import { SpanTags } from '@jsd/core';

test.each([
  { rule: 'kind is read in any case', tags: { 'span.kind': 'SERVER' }, is: { kind: 'server' } },
  { rule: 'another tag valued server is no kind', tags: { role: 'server' }, is: {} },
  { rule: 'error as a boolean', tags: { error: true }, is: { error: true } },
  { rule: 'error as older Jaegers stored it', tags: { error: 'true' }, is: { error: true } },
  { rule: 'error set to false', tags: { error: 'false' }, is: {} },
  { rule: 'error as a status', tags: { 'otel.status_code': 'ERROR' }, is: { error: true } },
  {
    rule: 'the peer tag listed first wins, wherever it stands in the span',
    tags: { 'db.name': 'orders', 'peer.service': 'pg' },
    is: { peer: 'pg' },
  },
  {
    rule: 'a blank peer tag gives way to the next',
    tags: { 'peer.service': ' ', 'db.name': 'orders' },
    is: { peer: 'orders' },
  },
  {
    rule: 'a number is no name, so the next tag is taken',
    tags: { 'peer.service': '0', 'db.name': 'redis' },
    is: { peer: 'redis' },
  },
  { rule: 'nor is a native number', tags: { 'db.name': 0 }, is: {} },
])('$rule', ({ tags, is }) => {
  const reduced = new SpanTags(['peer.service', 'db.name']);
  reduced.add('peer.service', 'of the span before');
  reduced.reset();
  for (const [key, value] of Object.entries(tags)) reduced.add(key, value);
  const { kind, error, peer } = reduced;
  expect({ kind, error, peer }).toEqual({ error: false, ...is });
});
