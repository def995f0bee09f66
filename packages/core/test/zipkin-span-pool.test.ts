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

test('an address with a new port for each call does not crowd out the others', () => {
  const pool = new ZipkinSpanPool();
  const web = pool.share(span({ serviceName: 'web', ipv4: '10.0.0.1' })).local;
  for (let port = 1; port <= 100; port++) {
    expect(pool.share(span({ ipv4: '10.0.0.2', port })).local.port).toBe(port);
  }
  expect(pool.share(span({ serviceName: 'web', ipv4: '10.0.0.1' })).local).toBe(web);
});
