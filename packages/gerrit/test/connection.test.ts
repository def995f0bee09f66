import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { Secrets, SettingsReader, silentLog } from '@jsd/kit';
import { freePort } from '@jsd/testkit';
import { tlsFixture } from '../../testkit/src/tls.ts';
import { parseInvocation } from '../src/cli/arguments.ts';
import { outputFlags, readOutputConfig } from '../src/output/settings.ts';
import { fileWith, gerritWith, runCommand } from './support/harness.ts';

describe('logging in to Gerrit', () => {
  const site = { basePath: '/r', login: 'ann:p@ss/wörd' };
  const login = ['--username', 'ann', '--password', 'p@ss/wörd'];

  test.each([
    ['with flags', (url) => [['-u', url, ...login]]],
    ['with a trailing slash', (url) => [['-u', `${url}/`, ...login]]],
    ['with /a already there', (url) => [['-u', `${url}/a/`, ...login]]],
    ['in the URL', (url) => [['-u', url.replace('//', '//ann:p%40ss%2Fwörd@')]]],
    [
      'from a secret file',
      (url) => [
        [],
        {
          GERRIT_URL: ` "${url}"`,
          GERRIT_USERNAME: 'ann',
          GERRIT_PASSWORD_FILE: fileWith('p@ss/wörd\n'),
        },
      ],
    ],
  ])('%s puts /a after the base path', async (_, invocation) => {
    const { url, requests } = await gerritWith(site);
    const [args, environment] = invocation(url);
    const { documents } = await runCommand(['commits', ...args], environment);
    expect(documents).toHaveLength(2);
    expect(requests[0]).toBe('/r/a/projects/');
  });

  test.each([
    [[], /403 \(Authentication required\)\. Give --username and --password/],
    [['--username', 'ann', '--password', 'wrong'], /401 .* HTTP password/],
  ])('as %j is refused, and not tried again', async (args, message) => {
    const { url, requests } = await gerritWith(site);
    const { error } = await runCommand(['commits', '-u', url, ...args], { JSD_RETRIES: '3' });
    expect(error.message).toMatch(message);
    expect(requests).toHaveLength(1);
  });
});

test.each([
  ['a web page', '<html>', /the answer is not JSON/],
  ["another server's JSON", '{"status":"ok"}', /an entry has no name/],
  ['a page that never advances', `)]}'\n{"a":{"_more_projects":true}}`, /same page twice/],
])('%s in place of the listing is an error', async (_, body, message) => {
  const { url } = await gerritWith({ intercept: (_, response) => response.end(body) });
  expect((await runCommand(['commits', '-u', url])).error.message).toMatch(message);
});

test('a Gerrit that is down is named', async () => {
  const url = `http://127.0.0.1:${await freePort()}`;
  expect((await runCommand(['commits', '-u', url])).error.message).toContain(
    `the connection to ${url} failed (connect ECONNREFUSED`,
  );
});

test("Gerrit's certificate is checked, unless -k says not to", async () => {
  const tls = {
    key: readFileSync(tlsFixture('server-key.pem')),
    cert: readFileSync(tlsFixture('server.pem')),
  };
  const args = ['commits', '-u', (await gerritWith({ tls })).url];
  expect((await runCommand(args)).error.message).toContain('Set GERRIT_TLS_CA');
  expect(
    (
      await runCommand(args, {
        GERRIT_TLS_CA: tlsFixture('ca.pem'),
        GERRIT_TLS_SERVER_NAME: 'localhost',
      })
    ).documents,
  ).toHaveLength(2);
  expect(await runCommand([...args, '-k'])).toMatchObject({
    documents: [{}, {}],
    warnings: [expect.stringContaining('not checked')],
  });
});

describe('the search server', () => {
  function indexFrom(environment) {
    const { values } = parseInvocation(['audit'], environment);
    const settings = new SettingsReader(
      { '--index': 'gerrit/analytics', ...environment, ...values },
      new Secrets(),
    );
    const { index } = readOutputConfig(settings, outputFlags('--index', '-i'));
    settings.finish(silentLog);
    return index;
  }

  test.each([
    [{}, ['http://127.0.0.1:9200']],
    [{ ES_HOST: 'search', ES_PORT: '9201' }, ['http://search:9201']],
    [
      { ES_HOST: 'https://a:443/,b', ES_PORT: 'tcp://10.0.0.5:9201' },
      ['https://a:443', 'https://b:9201'],
    ],
    [{ ES_HOST: '::1', ES_PORT: '9201' }, ['http://[::1]:9201']],
    [{ ES_PORT: '9201' }, ['http://127.0.0.1:9201']],
    [{ ES_NODES: 'a:1,b:2', ES_PORT: '9201' }, ['http://a:1', 'http://b:2']],
    [
      {
        SPARK_ES_NODES: 'a',
        SPARK_ES_PORT: '1',
        SPARK_ES_NET_SSL: 'true',
        SPARK_ES_NODES_PATH_PREFIX: 'es',
      },
      ['https://a:1/es'],
    ],
    [{ JAVA_OPTS: '-Dspark.es.nodes=a -Dspark.es.port=1' }, ['http://a:1']],
  ])('of %j is at %j', (environment, urls) => {
    expect(indexFrom(environment).connection.nodes.flat()).toEqual(urls);
  });

  test("takes Spark's login, and an index name without its type", () => {
    expect(
      indexFrom({ SPARK_ES_NET_HTTP_AUTH_USER: 'ann', SPARK_ES_NET_HTTP_AUTH_PASS: 'pw' }),
    ).toMatchObject({
      name: 'gerrit',
      connection: { auth: { header: `Basic ${btoa('ann:pw')}` } },
    });
  });

  test('is waited for where ES_HOST names it', () => {
    expect([indexFrom({ ES_HOST: 'a' }).waitMs, indexFrom({ ES_NODES: 'a' }).waitMs]).toEqual([
      60_000, 0,
    ]);
  });
});
