import { expect, test } from '@jest/globals';
import { InputError } from '@jsd/core';
import fc from 'fast-check';
import { dotReplacements } from '../src/jaeger/dot-replacement.ts';
import { JaegerSpanFormat } from '../src/jaeger/span-document.ts';

const format = new JaegerSpanFormat(['peer.service'], { dots: ['@'] });
const base = { traceID: 'a', spanID: 'b', startTime: 5, process: { serviceName: 'web' } };
const trace = (id: string) => id.padStart(32, '0');
const id = (digits: string) => digits.padStart(16, '0');

test.each([
  {
    rule: 'ids are padded',
    stored: {},
    span: { traceId: trace('a'), id: id('b'), service: 'web', startUs: 5 },
  },
  {
    rule: 'a parent of 0 is none',
    stored: { parentSpanID: '0', references: null },
    span: { parentId: undefined },
  },
  {
    rule: 'a parent named twice is one',
    stored: { parentSpanID: 'c', references: [{ traceID: trace('a'), spanID: id('c') }] },
    span: { parentId: id('c'), references: undefined },
  },
  {
    rule: 'a reference to another trace is no parent',
    stored: { references: [{ traceID: 'f', spanID: 'c' }] },
    span: { parentId: undefined, references: [{ traceId: trace('f'), spanId: id('c') }] },
  },
  {
    rule: 'further references are kept',
    stored: { references: ['c', 'd'].map((spanID) => ({ traceID: 'a', spanID })) },
    span: { parentId: id('c'), references: [{ traceId: trace('a'), spanId: id('d') }] },
  },
  {
    rule: 'tags come from the list and from the fields',
    stored: {
      tags: [{ key: 'error', value: 'true' }],
      tag: { 'span@kind': 'client', 'peer@service': 'db' },
    },
    span: { error: true, kind: 'client', peer: 'db' },
  },
  {
    rule: 'a tag that only looks like the peer is not',
    stored: { tag: { peer_service: 'db' } },
    span: { peer: undefined },
  },
  { rule: 'a quoted time is a time', stored: { startTime: '7' }, span: { startUs: 7 } },
  {
    rule: 'no service has a name',
    stored: { process: undefined },
    span: { service: 'missing-service-name' },
  },
])('$rule', ({ stored, span }) => {
  expect(format.decode({ ...base, ...stored })).toMatchObject(span);
});

test.each([
  [{ traceID: undefined }, 'it has no traceID'],
  [{ spanID: 'xyz' }, 'its spanID cannot be "xyz"'],
  [{ startTime: -1 }, 'its startTime cannot be -1'],
  [{ references: [{ traceID: '?', spanID: 'c' }] }, 'its reference to trace cannot be "?"'],
])('%j is refused', (stored, message) => {
  expect(() => format.decode({ ...base, ...stored })).toThrow(new InputError(message));
});

test('any value in any field gives a span or our own error', () => {
  const field = fc.constantFrom(
    ...Object.keys(base),
    'parentSpanID',
    'references',
    'tags',
    'tag',
    'duration',
  );
  fc.assert(
    fc.property(field, fc.jsonValue(), (name, value) => {
      try {
        return format.decode({ ...base, [name]: value }).id.length === 16;
      } catch (error) {
        return error instanceof InputError;
      }
    }),
  );
});

test.each([
  { fields: [], dots: ['@'] },
  { fields: ['tag.span@kind', 'tag.peer_service'], dots: ['@'] },
  { fields: ['tag.span@kind', 'tag.span@parent@kind'], dots: ['@'] },
  { fields: ['tag.span#kind'], dots: ['@', '#'] },
  { fields: ['tag.span_dot_kind'], dots: ['@', '_dot_'] },
  { fields: ['tag.peer__service'], dots: ['@', '__'] },
])('the fields $fields show the dot replacements $dots', ({ fields, dots }) => {
  expect(dotReplacements(fields, ['peer.service', 'component'])).toEqual(dots);
});
