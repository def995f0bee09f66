import { pbkdf2Sync, randomBytes } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { messageOf } from '@jsd/core';
import {
  type Control,
  type Env,
  runBin,
  type Search,
  SeededDay,
  startSearch,
  withoutErrors,
} from '@jsd/testkit';
import { compute, run } from './in-process.ts';
import { dropIndices, ensureIndex, scrollsAreReleased } from './indices.ts';
import { type JaegerStore, jaegerStore } from './jaeger-store.ts';
import { type Relayed, withRelay } from './relay.ts';
import { fanOut, spansOf } from './traces.ts';

const PASSWORD = 'p@ss/word:1';
const day = new SeededDay({ day: '2026-01-15', spans: 100 });
const readSpans = { names: ['prod-jaeger-span-*'], privileges: ['read'] };
const ROLES = {
  job: [
    readSpans,
    { names: ['prod-jaeger-dependencies-*'], privileges: ['read', 'write', 'create_index'] },
  ],
  reader: [{ names: ['prod-jaeger-*'], privileges: ['read'] }],
  updater: [readSpans, { names: ['prod-jaeger-dependencies-*'], privileges: ['read', 'delete'] }],
  stranger: [{ names: ['logs-*'], privileges: ['read'] }],
};

let server: Search & Control;
let store: JaegerStore;
const as = (ES_USERNAME: string | undefined, more: Env = {}) => ({
  ...store.env,
  ES_USERNAME,
  ES_PASSWORD: PASSWORD,
  ...more,
});

function userLine(name: string, password: string): string {
  const salt = randomBytes(32);
  const hash = pbkdf2Sync(password, salt, 1000, 32, 'sha512').toString('base64');
  return `${name}:{PBKDF2}1000$${salt.toString('base64')}$${hash}`;
}

// The published builds cannot create the security index. So accounts come from files, which must
// keep the testkit's own, and no API key can be issued.
beforeAll(async () => {
  const names = Object.keys(ROLES);
  const users = [
    userLine('admin', 'admin-password'),
    ...names.map((name) => userLine(name, PASSWORD)),
  ];
  const roles = Object.entries(ROLES).map(
    ([name, indices]) => `${name}: ${JSON.stringify({ indices })}`,
  );
  const files = {
    users: users.join('\n'),
    users_roles: ['superuser:admin', ...names.map((name) => `${name}:${name}`)].join('\n'),
    'roles.yml': roles.join('\n'),
  };
  server = await startSearch('es8', { security: true, files });
  store = jaegerStore(server, undefined, 'prod');
  await store.load([...spansOf(day), ...fanOut('2026-01-20', 5100)]);
}, 400_000);
afterAll(() => server?.stop());

test("jsd needs no right beyond Jaeger's indices, even to find its client", async () => {
  const env = { ...as('job'), STORAGE: 'elasticsearch', ES_NODES_WAN_ONLY: 'false' };
  const checked = await runBin('jsd', ['check', day.day], env);
  expect(checked.stdout).toMatch(/^ok +connection +Elasticsearch 8 at .*as "job"/m);
  expect(checked.code).toBe(0);
  expect(await runBin('jsd', [day.day], env)).toMatchObject({ code: 0 });
  expect(await store.stored(day.window)).toEqual(withoutErrors(day.links()));
  await dropIndices(server, 'prod-jaeger-dependencies-*');
});

test('such an account can release its scrolls', async () => {
  expect((await compute(as('job'), '2026-01-20')).counts.spans).toBe(5100);
  expect(await scrollsAreReleased(server, 'prod-*')).toBe(true);
});

test('a login may stand in the URL', async () => {
  const ES_NODES = server.url.replace('//', `//job:${encodeURIComponent(PASSWORD)}@`);
  expect((await compute({ ES_NODES, ES_INDEX_PREFIX: 'prod' }, day.day)).links).toEqual(
    day.links(),
  );
});

test.each(['id:key', btoa('id:key')])(
  'the API key %s goes with every request',
  async (ES_API_KEY) => {
    const route = ({ url, headers }: Relayed) => {
      if (headers.authorization !== `ApiKey ${btoa('id:key')}`) return 401;
      headers.authorization = `Basic ${btoa(`job:${PASSWORD}`)}`;
      return url;
    };
    const { links } = await withRelay(server, { route }, (ES_NODES) =>
      compute(as('unused', { ES_NODES, ES_API_KEY }), day.day),
    );
    expect(links).toEqual(day.links());
  },
);

test.each([
  [
    'a wrong password',
    'job',
    { ES_PASSWORD: 'wrong' },
    /refused the login of "job". Correct ES_USERNAME or ES_PASSWORD/,
  ],
  ['a password without a user', undefined, {}, /asks for a login. Set ES_USERNAME/],
  ['a wrong API key', undefined, { ES_API_KEY: 'no:such' }, /refused the API key/],
  [
    'no right to read',
    'stranger',
    {},
    /Reading prod-jaeger-span-2026-01-15 failed \(403.*lacks that right/,
  ],
  ['a wrong prefix', 'job', { ES_INDEX_PREFIX: '' }, /lacks that right.*set ES_INDEX_PREFIX=prod/],
  [
    'no right to write',
    'reader',
    {},
    /Writing to prod-jaeger-dependencies-2026-01-15 failed \(403.*lacks that right/,
  ],
])('%s has its own message', async (_, user, more, message) => {
  await expect(run(as(user, more), day.day)).rejects.toThrow(message);
});

test.each([
  ['reader', /^fail +write .*\(403.*lacks that right. Grant it/m],
  ['updater', /^fail +write .*Grant it index, create_index there/m],
])('check tells a %s that it has no right to write', async (user, line) => {
  const { code, stdout, stderr } = await runBin(
    'jsd-elasticsearch8',
    ['check', day.day],
    as(user, { JSD_LOG_LEVEL: 'debug' }),
  );
  expect(stdout).toMatch(line);
  expect(stdout + stderr).not.toContain(PASSWORD);
  expect(code).toBe(1);
});

// Here because these hold for a whole cluster, and no other suite uses this one.
describe('a setting of the cluster that stops a run', () => {
  async function failureWith(name: string, value: unknown, when: string): Promise<string> {
    const set = (to: unknown) =>
      server.request('PUT', '/_cluster/settings', { persistent: { [name]: to } });
    await set(value);
    return run(as('job'), when, { retries: 0 })
      .then(() => 'The run succeeded.', messageOf)
      .finally(() => set(null));
  }

  test.each([
    ['search.max_open_scroll_context', 0],
    ['cluster.max_shards_per_node', 1],
  ])('%s is named', async (name, value) => {
    expect(await failureWith(name, value, '2026-01-20')).toMatch(new RegExp(`raise ${name}`, 'i'));
  });

  test('refusing partial results keeps the reason', async () => {
    const index = `prod-jaeger-span-${day.day}-07`;
    const settings = { number_of_shards: 1, 'routing.allocation.require._name': 'no-such-node' };
    await ensureIndex(server, `${index}?wait_for_active_shards=0`, { settings });
    const failure = await failureWith('search.default_allow_partial_results', false, day.day);
    await dropIndices(server, index);
    expect(failure).toMatch(/missing shards.*A shard has no live copy/);
  });
});
