import { expect, test } from '@jest/globals';
import { decodeZipkinSpan, ZipkinSpanPool } from '@jsd/core';

const span = (localEndpoint) =>
  decodeZipkinSpan({ traceId: 'a', id: 'b', parentId: 'c', kind: 'SERVER', localEndpoint });

test('equal endpoints become one, and no span changes', () => {
  const pool = new ZipkinSpanPool();
  const web = { serviceName: 'web', ipv4: '10.0.0.1' };
  const spans = [web, { ...web, port: 80 }, { ...web, serviceName: 'WEB' }, undefined].map(span);
  const shared = spans.map((each) => pool.share(each));
  expect(shared).toStrictEqual(spans);
  expect(shared[2].local).toBe(shared[0].local);
});
