import { expect, test } from '@jest/globals';
import { Secrets, SettingsReader, silentLog } from '@jsd/kit';
import { readConfig } from '../src/settings.ts';

function configOf(env) {
  const settings = new SettingsReader(env, new Secrets());
  const config = readConfig(settings);
  settings.finish(silentLog);
  return config;
}

test.each([
  ['db', {}, 'http://db:8123'],
  ['db', { CLICKHOUSE_TLS_ENABLED: 'true' }, 'https://db:8443'],
  [' db:80 ', {}, 'http://db'],
  ['[::1]', {}, 'http://[::1]:8123'],
  ['HTTPS://Db.Example:8443/', {}, 'https://db.example:8443'],
  ['https://gateway/clickhouse', {}, 'https://gateway/clickhouse'],
])('CLICKHOUSE_URL=%s with %j is %s', (text, more, url) => {
  expect(configOf({ CLICKHOUSE_URL: text, ...more }).url).toBe(url);
});

test.each([
  ['tcp://db:9000', /native protocol/],
  ['clickhouse://me:hunter22@db:9000/otel', /native protocol/],
  ['one:8123,two:8123', /one address/],
  ['http://me:hunter22@db:8123', /no account/],
  ['http://db:8123?password=hunter22', /no parameters/],
])('CLICKHOUSE_URL=%s is refused, and not shown', (text, message) => {
  expect(() => configOf({ CLICKHOUSE_URL: text })).toThrow(message);
  expect(() => configOf({ CLICKHOUSE_URL: text })).not.toThrow('hunter22');
});
