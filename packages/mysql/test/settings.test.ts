import { expect, test } from '@jest/globals';
import { Secrets, SettingsReader, silentLog } from '@jsd/kit';
import { zipkinMysql } from '@jsd/mysql';
import { splitIds } from '../src/queries.ts';

function configure(env: Record<string, string>) {
  const settings = new SettingsReader(env, new Secrets());
  const config = zipkinMysql.configure(settings);
  settings.finish(silentLog);
  return config;
}

test("the defaults are upstream's", () => {
  expect(configure({})).toEqual({
    host: 'localhost',
    port: 3306,
    database: 'zipkin',
    maxConnections: 10,
  });
});

test.each([
  [' db.example ', 'db.example', 3307],
  ['db:3308', 'db', 3308],
  ['db/', 'db', 3307],
  ['::1', '::1', 3307],
  ['[::1]:3308', '::1', 3308],
])('MYSQL_HOST="%s" is %s, port %d', (text, host, port) => {
  expect(configure({ MYSQL_HOST: text, MYSQL_TCP_PORT: '3307' })).toMatchObject({ host, port });
});

test.each(['mysql://me:secret@db', 'a,b', 'db:0'])('MYSQL_HOST=%s is refused, unshown', (text) => {
  expect(() => configure({ MYSQL_HOST: text })).toThrow(
    /^MYSQL_HOST must be one host or host:port, not a URL or a list\.$/,
  );
});

test.each([1, 2, 7, 1000])('%d shards cover every trace id once', (count) => {
  let next = -(2n ** 63n);
  for (const { first, last } of splitIds(count)) {
    expect(BigInt(first)).toBe(next);
    next = BigInt(last) + 1n;
  }
  expect(next).toBe(2n ** 63n);
});
