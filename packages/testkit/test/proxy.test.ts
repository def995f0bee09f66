import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { startHttpProxy, startTcpProxy } from '@jsd/testkit';

const REPLY = 'a reply that is long enough to cut '.repeat(100);
let served = [];
const server = createServer((request, response) => {
  served.push(`${request.method} ${request.url}`);
  response.setHeader('connection', 'close').end(REPLY);
});

beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => once(server.close(), 'close'));

async function through(start, rules, paths, init = {}) {
  const proxy = await start({ host: '127.0.0.1', port: server.address().port });
  proxy.inject(...rules);
  served = [];
  const outcomes = [];
  for (const path of paths) {
    const outcome = fetch(`http://127.0.0.1:${proxy.port}${path}`, init).then(async (response) =>
      (await response.text()) === REPLY ? 'whole' : response.status,
    );
    outcomes.push(await outcome.catch(() => 'failed'));
  }
  await proxy.close();
  return outcomes;
}

describe.each([
  { name: 'TCP', start: startTcpProxy },
  { name: 'HTTP', start: startHttpProxy },
])('the $name proxy', ({ start }) => {
  test.each([
    { fault: 'reset', reachesServer: false },
    { fault: 'lose-reply', reachesServer: true },
    { fault: 'cut-reply', reachesServer: true },
  ])('$fault fails one request', async ({ fault, reachesServer }) => {
    expect(await through(start, [{ fault }], ['/a', '/b'])).toEqual(['failed', 'whole']);
    expect(served.includes('GET /a')).toBe(reachesServer);
  });

  test('a rule counts only the requests that it matches', async () => {
    const rule = { fault: 'reset', match: /^GET \/x/, after: 1, times: 2 };
    const outcomes = await through(start, [rule], ['/x', '/y', '/x', '/x', '/x']);
    expect(outcomes).toEqual(['whole', 'whole', 'failed', 'failed', 'whole']);
  });

  test('a stalled request never arrives', async () => {
    const init = { signal: AbortSignal.timeout(200) };
    expect(await through(start, [{ fault: 'stall' }], ['/a'], init)).toEqual(['failed']);
    expect(served).toEqual([]);
  });

  test('a request waits for a function', async () => {
    await through(start, [{ fault: async () => served.push('first') }], ['/a']);
    expect(served).toEqual(['first', 'GET /a']);
  });
});

test('the HTTP proxy refuses with a status', async () => {
  expect(await through(startHttpProxy, [{ fault: 429 }], ['/a', '/b'])).toEqual([429, 'whole']);
});

test('the HTTP proxy frees a scroll before it passes the request on', async () => {
  const init = { method: 'POST', body: '{"scroll_id":"abc"}' };
  await through(startHttpProxy, [{ fault: 'expire-cursor' }], ['/_search/scroll'], init);
  expect(served).toEqual(['DELETE /_search/scroll', 'POST /_search/scroll']);
});

test('the HTTP proxy fails no request because the server is done with a connection', async () => {
  const used = new WeakSet();
  const answersOnce = createServer(({ socket }, response) => {
    if (used.has(socket)) socket.resetAndDestroy();
    else response.end(REPLY);
    used.add(socket);
  });
  await once(answersOnce.listen(0, '127.0.0.1'), 'listening');
  const start = () => startHttpProxy({ host: '127.0.0.1', port: answersOnce.address().port });
  const outcomes = await through(start, [], ['/a', '/b']).finally(() => answersOnce.close());
  expect(outcomes).toEqual(['whole', 'whole']);
});
