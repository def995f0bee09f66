import { describe, expect, test } from '@jest/globals';
import {
  decodeZipkinSpan,
  decodeZipkinSpanOfAnyVersion,
  InputError,
  zipkinEndpoint,
} from '@jsd/core';
import fc from 'fast-check';

const ids = { traceId: '1', id: '2' };

describe('a v2 span', () => {
  test('is put in normal form', () => {
    const span = decodeZipkinSpan({
      traceId: 'AB',
      id: 'C',
      parentId: 'd',
      kind: 'server',
      shared: true,
      timestamp: '1700000000000001',
      duration: 5,
      localEndpoint: { serviceName: 'Cart', ipv4: '10.0.0.1', port: 80 },
      remoteEndpoint: { serviceName: '', port: 0 },
      tags: { error: '' },
    });
    expect(span).toEqual({
      traceId: '000000000000000000000000000000ab',
      id: '000000000000000c',
      parentId: '000000000000000d',
      kind: 'SERVER',
      shared: true,
      startUs: 1_700_000_000_000_001,
      durationUs: 5,
      local: { serviceName: 'cart', ipv4: '10.0.0.1', port: 80 },
      error: true,
    });
  });

  test.each([
    ['a parent id of zeros is none', { parentId: '0000' }, { parentId: undefined }],
    ['a span is not its own parent', { parentId: '02' }, { parentId: undefined }],
    ['a client is never shared', { kind: 'CLIENT', shared: true }, { shared: false }],
    [
      'a zero or negative time is none',
      { timestamp: 0, duration: -1 },
      { startUs: undefined, durationUs: undefined },
    ],
    [
      'null is the same as absent',
      { kind: null, tags: null, localEndpoint: null },
      { kind: undefined, error: false },
    ],
    ['an error tag is an error whatever it says', { tags: { error: 'false' } }, { error: true }],
  ])('%s', (_, fields, expected) => {
    expect(decodeZipkinSpan({ ...ids, ...fields })).toMatchObject(expected);
  });

  test.each([
    [[], 'it is not a JSON object'],
    [{ id: '2' }, 'it has no traceId'],
    [{ traceId: '0', id: '2' }, 'its traceId cannot be "0"'],
    [{ traceId: '1', id: 'xyz' }, 'its id cannot be "xyz"'],
    [{ ...ids, parentId: 7 }, 'its parentId cannot be 7'],
    [{ ...ids, kind: 'INTERNAL' }, 'its kind cannot be "INTERNAL"'],
    [{ ...ids, timestamp: 'noon' }, 'its timestamp cannot be "noon"'],
    [{ ...ids, timestamp: 1.7e18 }, 'its timestamp cannot be 1700000000000000000'],
    [{ ...ids, localEndpoint: 'web' }, 'its localEndpoint field is not a JSON object'],
    [{ ...ids, localEndpoint: { port: 65_536 } }, 'its port cannot be 65536'],
  ])('%j is refused: %s', (json, message) => {
    expect(() => decodeZipkinSpan(json)).toThrow(new InputError(message));
  });
});

test.each([
  ['10.0.0.1', { ipv4: '10.0.0.1' }],
  ['::ffff:10.0.0.1', { ipv4: '10.0.0.1' }],
  ['::10.0.0.1', { ipv4: '10.0.0.1' }],
  ['2001:0DB8:0:0:0:0:0:C001', { ipv6: '2001:db8::c001' }],
  ['1:0:2:0:0:0:0:0', { ipv6: '1::2:0:0:0:0:0' }],
  ['1:2:0:0:0:0:0:0', { ipv6: '1:2::' }],
  ['0:0:0:0:0:0:0:0', { ipv6: '::' }],
  ['::1', { ipv6: '::1' }],
  ['localhost', undefined],
  ['10.0.0.256', undefined],
  ['1::2::3', undefined],
  ['1:2:3:4:5:6:7:8:9', undefined],
  ['', undefined],
])('the address "%s" is %j', (address, endpoint) => {
  expect(zipkinEndpoint(undefined, [address])).toEqual(endpoint);
});

describe('a v1 span', () => {
  /** `cs@10 web` is an annotation; `sa db` an address; `error=x web` a tag. */
  function convert(items: string[], fields = {}) {
    const parts = items.map((item) => {
      const [head = '', serviceName] = item.split(' ');
      return { head, endpoint: serviceName ? { serviceName } : undefined };
    });
    const annotations = parts
      .filter(({ head }) => head.includes('@'))
      .map(({ head, endpoint }) => ({
        value: head.split('@')[0],
        timestamp: head.split('@')[1],
        endpoint,
      }));
    const binaryAnnotations = parts
      .filter(({ head }) => !head.includes('@'))
      .map(({ head, endpoint }) => ({
        key: head.split('=')[0],
        value: head.split('=')[1] ?? true,
        endpoint,
      }));
    return decodeZipkinSpanOfAnyVersion({ ...ids, annotations, binaryAnnotations, ...fields }).map(
      (span) =>
        [
          span.kind,
          span.local?.serviceName,
          span.remote?.serviceName && `peer=${span.remote.serviceName}`,
          span.startUs && `${span.startUs}+${span.durationUs ?? '?'}`,
          span.shared && 'shared',
          span.error && 'error',
        ]
          .filter(Boolean)
          .join(' '),
    );
  }

  test.each<[string, string[], object, string[]]>([
    ['a client', ['cs@10 web', 'cr@15 web', 'sa db'], {}, ['CLIENT web peer=db 10+5']],
    [
      'both ends, in any order, with the error on its own side',
      ['ss@14 cart', 'sr@11 cart', 'cr@15 web', 'cs@10 web', 'error=500 cart'],
      {},
      ['CLIENT web 10+5', 'SERVER cart 11+3 shared error'],
    ],
    [
      'a service that calls itself',
      ['cs@10 web', 'sr@11 web'],
      {},
      ['CLIENT web 10+?', 'SERVER web 11+? shared'],
    ],
    [
      'a server with no times of its own is shared',
      ['sr@11 cart', 'ss@14 cart', 'ca web'],
      {},
      ['SERVER cart peer=web 11+3 shared'],
    ],
    [
      'a server with times of its own is not',
      ['sr@11 cart', 'ss@14 cart'],
      { timestamp: 9, duration: 6 },
      ['SERVER cart 9+6'],
    ],
    [
      "a caller's address with the server's name is dropped",
      ['sr@11 cart', 'ca cart'],
      { timestamp: 11 },
      ['SERVER cart 11+?'],
    ],
    [
      'a missing opening is inferred',
      ['cr@15 web', 'sr@11 cart'],
      { timestamp: 10, duration: 5 },
      ['SERVER cart 11+? shared', 'CLIENT web 10+5'],
    ],
    [
      'a message sent and received',
      ['ms@10 web', 'ws@11 web', 'wr@13 mail', 'mr@15 mail', 'ma kafka'],
      {},
      ['PRODUCER web peer=kafka 10+1', 'CONSUMER mail peer=kafka 13+2 shared'],
    ],
    ['two addresses alone', ['ca web', 'sa db'], {}, ['web peer=db']],
    [
      "a callee's address alone",
      ['lc= web', 'sa db'],
      { timestamp: 10, duration: 1 },
      ['web peer=db 10+1'],
    ],
    ["a caller's address alone", ['lc= cart', 'ca web'], {}, ['SERVER cart peer=web']],
    ['an event with no endpoint gives no kind', ['cs@10', 'lc= web'], {}, ['web']],
    [
      'an error annotation is not an error tag',
      ['cs@10 web', 'error@11 web'],
      {},
      ['CLIENT web 10+?'],
    ],
  ])('%s', (_, items, fields, spans) => {
    expect(convert(items, fields)).toEqual(spans);
  });

  test('is told from a v2 span that has annotations', () => {
    const v2 = { ...ids, kind: 'CLIENT', annotations: [{ timestamp: 1, value: 'sr' }] };
    expect(decodeZipkinSpanOfAnyVersion(v2)).toEqual([decodeZipkinSpan(v2)]);
  });
});

test('any JSON gives spans or an InputError', () => {
  const junk = fc.jsonValue({ maxDepth: 1 });
  const some = (shape: Record<string, fc.Arbitrary<unknown>>) =>
    fc.oneof(junk, fc.record(shape, { requiredKeys: [] }));
  const endpoint = some({
    serviceName: junk,
    ipv4: fc.ipV4Extended(),
    ipv6: fc.ipV6(),
    port: junk,
  });
  const items = fc.oneof(
    junk,
    fc.array(some({ timestamp: fc.nat(), key: fc.string(), value: junk, endpoint })),
  );
  const fields = fc.oneof(
    some({ annotations: items, binaryAnnotations: items, timestamp: junk }),
    some({ parentId: junk, kind: junk, duration: junk, tags: junk, localEndpoint: endpoint }),
  );
  fc.assert(
    fc.property(fields, (json) => {
      try {
        return decodeZipkinSpanOfAnyVersion({ ...ids, ...Object(json) }).length > 0;
      } catch (error) {
        return error instanceof InputError;
      }
    }),
    { numRuns: 500 },
  );
});
