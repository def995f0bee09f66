import { describe, expect, test } from '@jest/globals';
import { type Environment, Secrets, SettingsReader, silentLog } from '@jsd/kit';
import { chooseVariant } from '../src/client/detect.ts';
import { nodeUrls } from '../src/client/discover.ts';
import { bypasses } from '../src/client/proxy.ts';
import { jaegerDriver, type Variant, zipkinDriver } from '../src/index.ts';

function configure(env: Environment, driver = jaegerDriver([]), secrets = new Secrets()) {
  const settings = new SettingsReader(env, secrets);
  const { connection } = driver.configure(settings);
  settings.finish(silentLog);
  return connection;
}

test.each([
  [{}, [['http://127.0.0.1:9200']]],
  [{ ES_NODES: ' a, b:9201, ' }, [['http://a:9200'], ['http://b:9201']]],
  [{ ES_NODES: 'http://a:80/es/' }, [['http://a:80/es']]],
  [{ ES_NODES: 'HTTPS://a' }, [['https://a:9200', 'https://a:443']]],
  [{ ES_NODES: 'http://a:1,https://b:443' }, [['https://a:1'], ['https://b:443']]],
  [{ ES_NODES: 'a:1', ES_TLS_ENABLED: 'true' }, [['https://a:1']]],
  [{ ES_NODES: '[::1]:9201,fd00::2' }, [['http://[::1]:9201'], ['http://[fd00::2]:9200']]],
  [{ ES_SERVER_URLS: 'http://a:1' }, [['http://a:1']]],
  [{ ES_NODES: 'a', ES_SERVER_URLS: 'b', OS_NODES: 'c' }, [['http://a:9200']]],
  [{ OS_NODES: 'c' }, [['http://c:9200']]],
])('%j gives the nodes %j', (env, nodes) => {
  expect(configure(env).nodes).toEqual(nodes);
});

test("Zipkin's hosts take their scheme's port, and are only the start of discovery", () => {
  expect(configure({ ES_HOSTS: 'a,http://b' }, zipkinDriver([]))).toMatchObject({
    nodes: [['http://a:9200'], ['http://b:80']],
    discover: 'data',
    nodesSetting: 'ES_HOSTS',
  });
});

test.each([
  [{}, 'data'],
  [{ ES_NODES: 'a' }, undefined],
  [{ ES_NODES: 'a', ES_NODES_WAN_ONLY: 'FALSE' }, 'data'],
  [{ ES_NODES: 'a', ES_CLIENT_NODE_ONLY: 'true' }, 'coordinating'],
  [{ ES_NODES_WAN_ONLY: 'true', ES_CLIENT_NODE_ONLY: 'true' }, undefined],
])('%j discovers %s nodes', (env, discover) => {
  expect(configure(env).discover).toBe(discover);
});

test.each([
  ['data', ['https://one:9200']],
  ['coordinating', ['https://[::3]:9200']],
] as const)('the %s nodes of a cluster are %j', (discover, urls) => {
  const node = (publish_address: string, ...roles: string[]) => ({
    roles,
    http: { publish_address },
  });
  const nodes = {
    a: node('one/10.0.0.1:9200', 'data_hot'),
    b: node('10.0.0.2:9200', 'master'),
    c: node('[::3]:9200'),
  };
  expect(nodeUrls({ nodes }, { discover, tls: { prefix: 'ES', verify: 'full' } })).toEqual(urls);
});

describe('credentials', () => {
  test.each(['p%40ss%2Fword', 'p@ss/word'])('%s in a URL is a secret login', (password) => {
    const secrets = new Secrets();
    const { auth, nodes } = configure(
      { ES_NODES: `http://me:${password}@a:1` },
      undefined,
      secrets,
    );
    expect(auth).toEqual({
      kind: 'basic',
      username: 'me',
      header: `Basic ${btoa('me:p@ss/word')}`,
    });
    expect(nodes).toEqual([['http://a:1']]);
    expect(secrets.hide(`p@ss/word ${btoa('me:p@ss/word')}`)).toBe('[hidden] [hidden]');
  });

  test('a password without a user is not sent', () => {
    expect(configure({ ES_PASSWORD: 'changeme' }).auth).toEqual({ kind: 'none' });
  });

  test.each(['a2V5', ' ApiKey a2V5\n', '"a2V5"'])('the API key %j is tidied', (ES_API_KEY) => {
    expect(configure({ ES_API_KEY }).auth).toEqual({ kind: 'api-key', header: 'ApiKey a2V5' });
  });

  test("an Amazon domain's own region is the one to sign for", () => {
    const env = {
      JSD_AWS_SIGV4: 'yes',
      AWS_REGION: 'us-east-1',
      ES_NODES: 'https://d.eu-west-1.es.amazonaws.com',
    };
    expect(configure(env).auth).toEqual({ kind: 'aws', region: 'eu-west-1' });
  });
});

test.each([
  [{ ES_NODES: 'a,ftp://me:secret@b' }, /^Item 2 of ES_NODES is not \[http\[s\]:\/\/\]\S+$/],
  [{ ES_NODES: 'a:99999' }, /Item 1 of ES_NODES/],
  [{ JSD_AWS_SIGV4: 'true' }, /Set AWS_REGION/],
  [{ ES_NODES: 'a', HTTP_PROXY: 'socks5://p' }, /HTTP_PROXY is not .* NO_PROXY/],
  [{ ES_INDEX_PREFIX: 'a,b' }, /ES_INDEX_PREFIX must be fit/],
  [{ ES_TIME_RANGE: 'a day' }, /ES_TIME_RANGE: "a day" is not date math/],
])('%j is refused', (env, message) => {
  expect(() => configure(env)).toThrow(message);
});

test.each([
  ['*', 'http://a:1', true],
  ['.svc', 'http://es.logs.svc:1', true],
  ['*.svc', 'http://es.svc:1', true],
  ['svc', 'http://notsvc:1', false],
  ['es:9200', 'http://ES:9200', true],
  ['es:9200', 'http://es:9201', false],
  ['10.0.0.0/8', 'http://10.1.2.3:1', true],
  ['10.0.0.0/8', 'http://11.1.2.3:1', false],
  ['10.0.0.0/99', 'http://10.1.2.3:1', false],
  ['::1', 'http://[::1]:1', true],
  ['', 'http://a:1', false],
])('NO_PROXY=%s lets %s by: %s', (rule, node, expected) => {
  expect(bypasses([rule], node)).toBe(expected);
});

describe('the variant', () => {
  const named = (...names: string[]) => names.map((name) => ({ name }) as Variant);
  const all = named('elasticsearch7', 'elasticsearch8', 'elasticsearch9', 'opensearch');

  test.each([
    ['Elasticsearch', '7.10.2', 'opensearch'],
    ['Elasticsearch', '7.12.0', 'elasticsearch7'],
    ['Elasticsearch', '7', 'elasticsearch7'],
    ['Elasticsearch', '8.1.0', 'elasticsearch8'],
    ['Elasticsearch', '9', 'elasticsearch9'],
    ['OpenSearch', '7.10.2', 'opensearch'],
    ['unknown', '', 'opensearch'],
  ] as const)('for %s %s is %s', (product, version, name) => {
    expect(chooseVariant({ product, version }, 'url', all).name).toBe(name);
  });

  test.each([
    ['7.16.3', /Use the elasticsearch7 variant/],
    ['6.8.0', /needs Elasticsearch 7 or later/],
  ])('elasticsearch8 cannot read %s', (version, message) => {
    expect(() =>
      chooseVariant({ product: 'Elasticsearch', version }, 'url', named('elasticsearch8')),
    ).toThrow(message);
  });
});
