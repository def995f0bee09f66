import { once } from 'node:events';
import { request } from 'node:http';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { startClickHouse, startDebianClickHouse } from '@jsd/testkit';

const FAILS_LATE = 'SELECT number, throwIf(number = 900000) FROM system.numbers FORMAT RowBinary';

describe.each([
  ['the front before chDB', startClickHouse],
  ["Debian's server", startDebianClickHouse],
])('%s', (_, start) => {
  let server;

  beforeAll(async () => {
    server = await start();
  });
  afterAll(() => server?.stop());

  async function post(statement, options = {}) {
    const { host, port } = server;
    const outgoing = request({ host, port, method: 'POST', agent: false, ...options });
    const [reply] = await once(outgoing.on('error', () => {}).end(statement), 'response');
    let body = '';
    reply.setEncoding('latin1').on('data', (text) => (body += text));
    await new Promise((resolve) => reply.on('error', () => {}).on('close', resolve));
    return { status: reply.statusCode, headers: reply.headers, body };
  }

  test('sends RowBinary as it is', async () => {
    const reply = await post("SELECT toUInt32(258), ['ab'] FORMAT RowBinary");
    expect(reply).toMatchObject({ status: 200, body: '\x02\x01\0\0\x01\x02ab' });
  });

  test('takes settings from the URL, for one request', async () => {
    const statement = "SELECT value FROM system.settings WHERE name = 'max_block_size'";
    expect((await post(statement, { path: '/?max_block_size=77' })).body).toBe('77\n');
    expect((await post(statement)).body).not.toBe('77\n');
  });

  test.each([
    ['SELECT 1 FROM nowhere', 404, 60],
    ['SELECT 1 FROM nowhere.nothing', 404, 81],
    ['SELECT 1 +', 400, 62],
  ])('answers "%s" with status %d and code %d', async (statement, status, code) => {
    expect(await post(statement)).toMatchObject({
      status,
      body: expect.stringMatching(new RegExp(`^Code: ${code}\\b`)),
    });
  });

  test('refuses a wrong password', async () => {
    const { status, body } = await post('SELECT 1', { auth: 'default:wrong' });
    expect([401, 403]).toContain(status);
    expect(body).toMatch(/^Code: (193|516)\b/);
  });

  test('appends a late error to the data, after status 200', async () => {
    const { status, body } = await post(FAILS_LATE);
    expect([status, body.length > 1 << 20]).toEqual([200, true]);
    expect(body.slice(-1000)).toMatch(/Code: 395\b/);
  });

  test('tells HTTP on its native port where to go', async () => {
    expect(await post('SELECT 1', { port: server.sparePort })).toMatchObject({
      status: 400,
      body: expect.stringContaining(`Port ${server.sparePort} is for clickhouse-client program`),
    });
  });

  // Debian's server does neither, so these follow ClickHouse's documentation alone.
  if (start !== startClickHouse) return;

  test('reports progress in headers while it has no rows', async () => {
    const path =
      '/?send_progress_in_http_headers=1&http_headers_progress_interval_ms=50&max_block_size=1';
    const slow = 'SELECT sum(sleep(0.1)) FROM (SELECT * FROM system.numbers LIMIT 6)';
    const { headers } = await post(slow, { path });
    expect(headers).toHaveProperty('x-clickhouse-progress');
  });

  test('frames a late error with the tag from its headers', async () => {
    const { headers, body } = await post(FAILS_LATE);
    const tag = headers['x-clickhouse-exception-tag'];
    const [, block] = body.split('\r\n__exception__\r\n');
    const [, message, length] = new RegExp(`^${tag}\r\n(.*\n)(\\d+) ${tag}$`, 's').exec(block);
    expect([tag.length, message.length]).toEqual([16, Number(length)]);
  });
});
