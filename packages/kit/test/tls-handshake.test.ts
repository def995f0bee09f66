import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer as createPlainServer } from 'node:net';
import { connect, createServer } from 'node:tls';
import { expect, test } from '@jest/globals';
import { readTls } from '@jsd/job';
import { explainTlsError, Secrets, SettingsReader, silentLog, tlsOptions } from '@jsd/kit';
import { tlsFixture as fixture } from '../../testkit/src/tls.ts';

const read = (name) => readFileSync(fixture(name));
const greet = (socket) => socket.on('error', () => {}).end('connected');
const serving = (name, more = {}) =>
  createServer({ cert: read(`${name}.pem`), key: read(`${name}-key.pem`), ...more }, greet);
const mutual = (more) => serving('server', { requestCert: true, ca: read('ca.pem'), ...more });

/** Dials 127.0.0.1, which the `server` certificate does not name. Gives the greeting or the explanation. */
async function dial(server, suffixes, hostNames = []) {
  const env = Object.entries({ ENABLED: 'true', CA: fixture('ca.pem'), ...suffixes });
  const named = Object.fromEntries(env.map(([key, value]) => [`CASSANDRA_TLS_${key}`, value]));
  const settings = new SettingsReader(named, new Secrets());
  const config = JSON.parse(JSON.stringify(readTls(settings, 'CASSANDRA')));
  settings.finish(silentLog);

  await once(server.listen(0, '127.0.0.1'), 'listening');
  const socket = connect(server.address().port, '127.0.0.1', tlsOptions(config, hostNames));
  try {
    return String(await once(socket, 'data'));
  } catch (error) {
    return explainTlsError(error, config) ?? `unexplained: ${error.message}`;
  } finally {
    socket.destroy();
    server.close();
  }
}

const named = { SERVER_NAME: 'localhost' };

test.each([
  ['the server name', 'server', named],
  ['the issuer only', 'server', { VERIFY: 'ca' }],
  ['no check', 'server-expired', { SKIP_HOST_VERIFY: 'true', CA: fixture('other-ca.pem') }],
  ['a trusted intermediate, as in Java', 'chained', { CA: fixture('intermediate.pem') }],
  ["the server's own certificate, as in Java", 'chained', { CA: fixture('chained.pem') }],
])('connects by %s', async (_, certificate, settings) => {
  expect(await dial(serving(certificate), settings)).toBe('connected');
});

test('connects by the name of a contact point', async () => {
  expect(await dial(serving('server'), {}, ['other', 'localhost'])).toBe('connected');
});

test('connects with a client certificate', async () => {
  const client = { CERT: fixture('client.pem'), KEY: fixture('client-key.pem') };
  expect(await dial(mutual(), { ...named, ...client })).toBe('connected');
});

test.each([
  [
    'a wrong host name',
    'server',
    {},
    /is for localhost, not for 127.0.0.1\. .*CASSANDRA_TLS_VERIFY=ca/,
  ],
  [
    'a wrong server name',
    'chained',
    { SERVER_NAME: 'db', CA: fixture('intermediate.pem') },
    /not for db\./,
  ],
  ['a private authority', 'server', { ...named, CA: '' }, /not signed by a public authority/],
  [
    'another authority',
    'server',
    { VERIFY: 'ca', CA: fixture('other-ca.pem') },
    /not signed by .*other-ca/,
  ],
  ['an expired certificate', 'server-expired', { VERIFY: 'ca' }, /has expired/],
  ['an expired authority', 'server', { ...named, CA: fixture('ca-expired.pem') }, /has expired/],
  [
    'an unmounted authority',
    'server',
    { CA: '/cassandra-tls/ca-cert.pem' },
    /extraSecretMounts.*ENABLED to false/,
  ],
])('explains %s', async (_, certificate, settings, message) => {
  expect(await dial(serving(certificate), settings)).toMatch(message);
});

test.each(['TLSv1.2', 'TLSv1.3'])(
  'explains a missing client certificate on %s',
  async (maxVersion) => {
    expect(await dial(mutual({ maxVersion }), named)).toContain('asks for a client certificate');
  },
);

test('never falls back to plain text', async () => {
  expect(await dial(createPlainServer(greet), {})).toMatch(
    /does not speak TLS.*set CASSANDRA_TLS_ENABLED to false/,
  );
});

test('finds the failure inside the errors that clients wrap around it, and only a TLS one', () => {
  const config = { prefix: 'ES', verify: 'full' };
  const wrapped = (message) => {
    const inner = new AggregateError([new Error('timeout'), new Error(message)]);
    const outer = Object.assign(new Error('All hosts failed'), { innerErrors: { a: inner } });
    inner.cause = outer;
    return new Error('Cannot connect', { cause: outer });
  };
  expect(explainTlsError(wrapped('certificate has expired'), config)).toContain('has expired');
  expect(explainTlsError(wrapped('connect ECONNREFUSED'), config)).toBeUndefined();
});
