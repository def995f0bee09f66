import { X509Certificate } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import { afterAll, describe, expect, jest, test } from '@jest/globals';
import { readTls, tlsSettings } from '@jsd/job';
import { logTo, readJavaOptions, Secrets, SettingsReader } from '@jsd/kit';
import { tlsFixture as fixture, TLS_STORE_PASSWORD as PASSWORD } from '../../testkit/src/tls.ts';

// The real library, loaded outside Jest's sandbox, where its key derivation is many times slower.
jest.mock('node-forge', () =>
  runInThisContext('process')
    .getBuiltinModule('module')
    .createRequire(import.meta.url)('node-forge'),
);

const folder = mkdtempSync(join(tmpdir(), 'jsd-tls-'));
afterAll(() => rmSync(folder, { recursive: true }));

let files = 0;
function saved(content) {
  const path = join(folder, String(files++));
  writeFileSync(path, content);
  return path;
}

function reading(env, read) {
  const settings = new SettingsReader(env, new Secrets());
  const value = read(settings);
  const notes = [];
  settings.finish(logTo((level, message) => notes.push(`${level}: ${message}`)));
  return { value, notes, settings };
}

const tlsOf = (env, prefix = 'ES', scheme = prefix === 'ES' ? 'https' : undefined) =>
  reading(env, (settings) => readTls(settings, prefix, scheme)).value;
const text = (name) => readFileSync(fixture(name), 'utf8');
const pem = (name) => new X509Certificate(text(name)).toString();
const store = (kind, path, password = PASSWORD) =>
  `-Djavax.net.ssl.${kind}=${path} -Djavax.net.ssl.${kind}Password=${password}`;
const client = { key: text('client-key.pem'), cert: pem('client.pem') + pem('ca.pem') };

describe('JAVA_OPTS', () => {
  test.each([
    ['-Da=1  -Db=2\n-Dc', { a: '1', b: '2', c: '' }],
    ['-Da=1 -Da=2', { a: '2' }],
    ['-Da=x=y', { a: 'x=y' }],
    [`-Da="two words" -Db='three more words'`, { a: 'two words', b: 'three more words' }],
    ['"-Da=two words" -Db=2', { a: 'two words', b: '2' }],
    ['"-Da=1 -Db=2"', { a: '1', b: '2' }],
    [`-Da=it's -Db=Bob's`, { a: "it's", b: "Bob's" }],
    ['-Da="open -Db=C:\\x', { a: '"open', b: 'C:\\x' }],
  ])('%j gives %j', (JAVA_OPTS, properties) => {
    expect(reading({ JAVA_OPTS }, readJavaOptions).value).toEqual(properties);
  });

  test('other flags get one line, without their values', () => {
    const JAVA_OPTS = `-Xmx2g -XX:+UseG1GC -Dhttp.proxyPassword=open sesame -Dspark.a=1 ${store('keyStore', '/k')}`;
    const { notes, settings } = reading({ JAVA_OPTS }, (each) => {
      readJavaOptions(each);
      readJavaOptions(each);
    });
    expect(notes).toEqual([
      'info: jsd runs no JVM, and ignores in JAVA_OPTS: -Xmx, -XX:+UseG1GC, -Dhttp.proxyPassword, 1 other word.',
    ]);
    expect(settings.secrets.values()).toEqual(['open', PASSWORD]);
  });
});

describe('whether TLS is on', () => {
  const ca = fixture('ca.pem');
  test.each([
    ['CASSANDRA', undefined, {}, false],
    ['CASSANDRA', undefined, { CASSANDRA_USE_SSL: 'True' }, true],
    ['CASSANDRA', undefined, { CASSANDRA_USE_SSL: 'false', CASSANDRA_TLS_ENABLED: 'true' }, true],
    ['CASSANDRA', undefined, { CASSANDRA_USE_SSL: 'true', CASSANDRA_TLS_ENABLED: 'false' }, true],
    ['CASSANDRA', undefined, { CASSANDRA_TLS_CA: ca }, true],
    ['CASSANDRA', undefined, { CASSANDRA_TLS_CA: ca, CASSANDRA_TLS_ENABLED: 'false' }, false],
    ['CASSANDRA', undefined, { CASSANDRA_CLIENT_AUTH_ENABLED: 'true' }, false],
    ['CASSANDRA', undefined, { JAVA_OPTS: store('trustStore', '/absent') }, false],
    ['MYSQL', undefined, { MYSQL_USE_SSL: 'true' }, true],
    ['ES', 'https', { ES_TLS_ENABLED: 'false' }, true],
    ['ES', 'http', { ES_TLS_SKIP_HOST_VERIFY: 'true', ES_TLS_CA: ca }, false],
    ['OS', undefined, { ES_TLS_ENABLED: 'true' }, true],
  ])('%s, scheme %s, %j: %s', (prefix, scheme, env, isOn) => {
    expect(tlsOf(env, prefix, scheme) !== undefined).toBe(isOn);
  });

  test('asking for TLS on an http URL is refused, not taken for plain text', () => {
    expect(() => tlsOf({ OS_TLS_ENABLED: 'true' }, 'ES', 'http')).toThrow(
      'Write https://, or set OS_TLS_ENABLED=false',
    );
  });

  test.each([
    'ES_TLS_VERIFY=none',
    'OS_TLS_SKIP_HOST_VERIFY=true',
    'OS_SSL_CERT_ALLOW_SELF_SIGNED=true',
  ])('%s turns the checks off, with a warning', (pair) => {
    const [name, given] = pair.split('=');
    const { value, notes } = reading({ [name]: given }, (each) => readTls(each, 'ES', 'https'));
    expect(value.verify).toBe('none');
    expect(notes).toEqual([`warn: Because of ${name}, the server's certificate is not checked.`]);
  });

  test.each(['CASSANDRA', 'ES', 'OS', 'MYSQL', 'GERRIT'])(
    '%s reads all that it declares',
    (prefix) => {
      const { settings } = reading({}, (each) => readTls(each, prefix));
      const declared = tlsSettings(prefix).flatMap((group) => Object.values(group.settings));
      expect(declared.filter(({ name }) => !settings.knows(name))).toEqual([]);
    },
  );
});

describe('trusted certificates', () => {
  test.each([
    ['trust.jks', PASSWORD, ['ca.pem', 'other-ca.pem']],
    ['trust.jks', '', ['ca.pem', 'other-ca.pem']],
    ['trust.p12', PASSWORD, ['ca.pem', 'other-ca.pem']],
    ['trust-java8.p12', PASSWORD, ['ca.pem']],
    ['trust-open.p12', '', ['ca.pem']],
    ['ca.der', '', ['ca.pem']],
    ['ca.pem', '', ['ca.pem']],
  ])('%s with the password %j', (name, password, expected) => {
    const { ca } = tlsOf({ JAVA_OPTS: store('trustStore', fixture(name), password) });
    expect(ca.toSorted()).toEqual(expected.map(pem).sort());
  });

  const ca = pem('ca.pem');
  test.each([
    ['a byte-order mark and CRLF', `\ufeff${ca.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${ca}`, 'utf16le')],
    ['indentation', ca.replace(/^/gm, '    ')],
    ['text around it', `subject=CN = Test CA\n${ca.trim()}`],
  ])('a PEM file with %s', (_, content) => {
    expect(tlsOf({ ES_TLS_CA: saved(content) }).ca).toEqual([ca]);
  });

  test('the content decides, not the stated type', () => {
    const JAVA_OPTS = `${store('trustStore', `file://${fixture('trust.p12')}`)} -Djavax.net.ssl.trustStoreType=JKS`;
    expect(tlsOf({ JAVA_OPTS }).ca).toHaveLength(2);
  });

  test('the password can come from a file', () => {
    const env = {
      JAVA_OPTS: `-Djavax.net.ssl.trustStore=${fixture('trust-java8.p12')}`,
      JSD_TRUST_STORE_PASSWORD_FILE: saved(`${PASSWORD}\n`),
    };
    expect(tlsOf(env).ca).toEqual([ca]);
  });
});

describe('the client certificate', () => {
  test.each(['client.jks', 'client.p12', 'client-java8.p12'])('%s', (name) => {
    expect(tlsOf({ JAVA_OPTS: store('keyStore', fixture(name)) }).client).toEqual(client);
  });

  test.each(['chained.jks', 'chained.p12'])('%s, an elliptic-curve key with a chain', (name) => {
    expect(tlsOf({ JAVA_OPTS: store('keyStore', fixture(name)) }).client).toEqual({
      key: text('chained-key.pem'),
      cert: ['chained.pem', 'intermediate.pem', 'ca.pem'].map(pem).join(''),
    });
  });

  test('one PEM file, in any order, with an encrypted key', () => {
    const path = saved(['ca.pem', 'client-key-encrypted.pem', 'client.pem'].map(text).join(''));
    expect(tlsOf({ ES_TLS_CERT: path, ES_TLS_KEY_PASSWORD: PASSWORD }).client).toEqual(client);
  });

  test('Cassandra presents the key store only when told to, as the Spark job did', () => {
    const env = { CASSANDRA_USE_SSL: 'true', JAVA_OPTS: store('keyStore', fixture('client.jks')) };
    expect(tlsOf(env, 'CASSANDRA').client).toBeUndefined();
    const told = { ...env, CASSANDRA_CLIENT_AUTH_ENABLED: 'true' };
    expect(tlsOf(told, 'CASSANDRA').client).toEqual(client);
  });

  test('the older CASSANDRA_SSL_KEYSTORE needs no other switch', () => {
    const env = {
      CASSANDRA_USE_SSL: 'true',
      CASSANDRA_SSL_KEYSTORE: fixture('client.jks'),
      CASSANDRA_SSL_KEYSTORE_PASSWORD: PASSWORD,
    };
    expect(tlsOf(env, 'CASSANDRA').client).toEqual(client);
  });

  test('a trust store given as the key store only earns a warning, as Java connects', () => {
    const env = { JAVA_OPTS: store('keyStore', fixture('trust.jks')) };
    const { value, notes } = reading(env, (each) => readTls(each, 'ES', 'https'));
    expect(value.client).toBeUndefined();
    expect(notes).toEqual([expect.stringContaining('no client certificate is presented')]);
  });

  test('client authentication without a certificate is refused', () => {
    const env = { CASSANDRA_USE_SSL: 'true', CASSANDRA_CLIENT_AUTH_ENABLED: 'true' };
    expect(() => tlsOf(env, 'CASSANDRA')).toThrow('there is no client certificate');
  });
});

describe('bad files', () => {
  const half = (name) => saved(readFileSync(fixture(name)).subarray(0, 600));
  const trust = (path, password) => ({ JAVA_OPTS: store('trustStore', path, password) });
  const keys = (name, password) => ({ JAVA_OPTS: store('keyStore', fixture(name), password) });
  const pair = (key) => ({ ES_TLS_CERT: fixture('client.pem'), ES_TLS_KEY: fixture(key) });

  test.each([
    [
      'a wrong JKS password',
      trust(fixture('trust.jks'), 'wrong'),
      'Correct -Djavax.net.ssl.trustStorePassword',
    ],
    [
      'a wrong PKCS#12 password',
      keys('client.p12', 'wrong'),
      'Correct -Djavax.net.ssl.keyStorePassword',
    ],
    ['no JKS password', keys('client.jks', ''), 'needs a password'],
    ['no PKCS#12 password', trust(fixture('trust.p12'), ''), 'needs a password'],
    ['no key password', pair('client-key-encrypted.pem'), 'Set ES_TLS_KEY_PASSWORD'],
    [
      "another certificate's key",
      pair('server-key.pem'),
      'belongs to no certificate in ES_TLS_CERT',
    ],
    [
      'a certificate without its key',
      { ES_TLS_CERT: fixture('client.pem') },
      'Name it in ES_TLS_KEY',
    ],
    [
      'a key in place of its path',
      { ES_TLS_KEY: client.key },
      /^ES_TLS_KEY: give a file's path, not its content.$/,
    ],
    [
      'the same in base64',
      { ES_TLS_KEY: btoa(client.key) },
      /^ES_TLS_KEY: give a file's path, not its content.$/,
    ],
    [
      'a key as authority',
      { OS_TLS_CA: fixture('client-key.pem') },
      /^OS_TLS_CA .* holds no certificate/,
    ],
    ['a missing file', { ES_TLS_CA: '/absent.pem' }, 'ES_TLS_CA (/absent.pem) cannot be read'],
    ['a folder', { ES_TLS_CA: folder }, 'cannot be read: EISDIR'],
    ['an empty file', { ES_TLS_CA: saved('') }, 'is not PEM, JKS or PKCS#12'],
    ['base64', { ES_TLS_CA: saved(btoa(text('ca.pem'))) }, 'base64-encoded twice'],
    ['half a JKS', trust(half('trust.jks')), 'is damaged'],
    ['half a PKCS#12', trust(half('trust.p12')), 'is damaged'],
    ['JCEKS', trust(fixture('trust.jceks')), 'Convert it with keytool'],
    ['a huge file', { ES_TLS_CA: saved(Buffer.alloc(5 * 2 ** 20)) }, 'larger than 4 MiB'],
  ])('%s', (_, env, message) => {
    expect(() => tlsOf(env)).toThrow(message);
  });

  test("the Helm chart's unmounted paths give way to JAVA_OPTS", () => {
    const env = {
      CASSANDRA_TLS_ENABLED: 'true',
      CASSANDRA_TLS_CA: '/cassandra-tls/ca-cert.pem',
      JAVA_OPTS: store('trustStore', fixture('trust-java8.p12')),
    };
    const { value, notes } = reading(env, (each) => readTls(each, 'CASSANDRA'));
    expect(value.ca).toEqual([pem('ca.pem')]);
    expect(notes).toEqual(['warn: Not mounted, and so not used: /cassandra-tls/ca-cert.pem.']);
  });
});
