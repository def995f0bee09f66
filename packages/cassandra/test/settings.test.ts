import { describe, expect, test } from '@jest/globals';
import { Secrets, SettingsReader, silentLog } from '@jsd/kit';
import { addressOf } from '../src/contact-points.ts';
import { jaegerCassandra } from '../src/index.ts';

function configure(env, log = silentLog) {
  const settings = new SettingsReader(env, new Secrets());
  const config = jaegerCassandra.configure(settings);
  settings.finish(log);
  return config;
}

test('the defaults are those of the Spark job, but for reading at a quorum', () => {
  expect(configure({})).toEqual({
    contactPoints: [{ host: 'localhost', port: 9042 }],
    keyspace: 'jaeger_v1_dc1',
    consistency: { spans: 'local_quorum', links: 'local_quorum' },
    mayFallBack: { spans: true, links: true },
  });
});

describe('contact points', () => {
  test.each([
    ['a,b:9142', {}, 'a:9142 b:9142'],
    ['a:9142,b', {}, 'a:9142 b:9142'],
    ['a:1,b:2,c', {}, 'a:1 b:2 c:9042'],
    ['a:1,b:2,c', { CASSANDRA_PORT: '3' }, 'a:1 b:2 c:3'],
    ['a,b:9142', { CASSANDRA_PORT: '3' }, 'a:9142 b:9142'],
    [' "a , b,"\n', {}, 'a:9042 b:9042'],
    ['a b', {}, 'a:9042 b:9042'],
    ['tcp://a:9142/', {}, 'a:9142'],
    ['[::1]:9142,::2,[::3]', {}, '[::1]:9142 [::2]:9142 [::3]:9142'],
    ['', { CASSANDRA_SERVERS: 'a,b', CASSANDRA_PORT: '9142' }, 'a:9142 b:9142'],
    ['a', { CASSANDRA_SERVERS: 'b' }, 'a:9042'],
    ['a', { CASSANDRA_PORT: 'tcp://10.0.0.1:9142' }, 'a:9142'],
    ['a', { CASSANDRA_PORT: 'tcp://[fd00::1]:9142' }, 'a:9142'],
    [
      'a',
      { CASSANDRA_PORT: 'tcp://10.0.0.1:7000', CASSANDRA_PORT_9042_TCP: 'tcp://10.0.0.1:9042' },
      'a:9042',
    ],
    ['a', { CASSANDRA_PORT: '9142', CASSANDRA_PORT_9042_TCP: 'tcp://10.0.0.1:9042' }, 'a:9142'],
  ])('%j with %j are %s', (points, env, expected) => {
    const { contactPoints } = configure({ CASSANDRA_CONTACT_POINTS: points, ...env });
    expect(contactPoints.map(addressOf).join(' ')).toBe(expected);
  });
});

test.each([
  [{ CASSANDRA_CONTACT_POINTS: 'a:99999' }, /CASSANDRA_CONTACT_POINTS: "99999" is not a port/],
  [{ CASSANDRA_CONTACT_POINTS: 'a:9042:9042' }, /"a:9042:9042" is not a host/],
  [{ CASSANDRA_CONTACT_POINTS: '[a]:1' }, /"\[a\]:1" is not a host/],
  [{ CASSANDRA_CONTACT_POINTS: ',' }, /CASSANDRA_CONTACT_POINTS must name a host/],
  [{ CASSANDRA_SERVERS: 'https://a' }, /CASSANDRA_SERVERS: "https:\/\/a" is not a host/],
  [{ CASSANDRA_PORT: 'cql' }, /CASSANDRA_PORT: "cql" is not a port/],
  [{ CASSANDRA_KEYSPACE: 'a".b; DROP' }, /CASSANDRA_KEYSPACE must be one name/],
  [{ JSD_CASSANDRA_CONSISTENCY: 'most' }, /JSD_CASSANDRA_CONSISTENCY must be one of/],
])('%j is refused', (env, message) => {
  expect(() => configure(env)).toThrow(message);
});

test.each(['me:hunter2@a', 'me:hunter2,3 4@a'])('the password in %j is not shown', (points) => {
  expect(() => configure({ CASSANDRA_CONTACT_POINTS: points })).toThrow(
    /^CASSANDRA_CONTACT_POINTS: give the user and password in CASSANDRA_USERNAME and CASSANDRA_PASSWORD\.$/,
  );
});

test('a password without a user is left unused, with a warning', () => {
  const warnings = [];
  const log = { ...silentLog, warn: (message) => warnings.push(message) };
  expect(configure({ CASSANDRA_PASSWORD: 'secret' }, log).credentials).toBeUndefined();
  expect(warnings).toEqual([expect.stringContaining('CASSANDRA_USERNAME is not set')]);
});

test('a consistency level holds for every request, in any case', () => {
  expect(configure({ JSD_CASSANDRA_CONSISTENCY: 'QUORUM' }).consistency).toEqual({
    spans: 'quorum',
    links: 'quorum',
  });
});

test('reads and writes can be set apart, and only a level that is not set falls back', () => {
  expect(configure({ JSD_CASSANDRA_READ_CONSISTENCY: 'all' })).toMatchObject({
    consistency: { spans: 'all', links: 'local_quorum' },
    mayFallBack: { spans: false, links: true },
  });
  const env = { JSD_CASSANDRA_CONSISTENCY: 'quorum', JSD_CASSANDRA_WRITE_CONSISTENCY: 'one' };
  expect(configure(env)).toMatchObject({
    consistency: { spans: 'quorum', links: 'one' },
    mayFallBack: { spans: false, links: false },
  });
});
