import { describe, expect, test } from '@jest/globals';
import { organizationOf } from '../src/commits/organization.ts';
import { fixture, fixtureText } from './support/examples.ts';
import { fileWith, gerritWith, runCommand } from './support/harness.ts';

const line = { name: 'Ann', email: 'ann@example.com', num_commits: 1 };
const projectsNamed = (...names) => Object.fromEntries(names.map((name) => [name, [line]]));

async function commits(site, args = [], environment = {}) {
  const { url, requests } = await gerritWith(site);
  return { ...(await runCommand(['commits', '--url', url, ...args], environment)), requests };
}

test('the example gives its documents, byte for byte', async () => {
  const { text, summary } = await commits({}, ['-g', 'email_day', '-a', fixture('aliases.csv')]);
  expect(text).toBe(fixtureText('commit-documents.jsonl'));
  expect(summary).toMatchObject({ level: 'info', projects: 2, documents: 2 });
});

test.each([
  ['a@Example.com', 'example'],
  ['a@dev.example.co.uk', 'dev.example'],
  ['a@example.com.au', 'example.com'],
  ['a@example.co', 'example'],
  ['a@buildbox', 'buildbox'],
  ['a@10.0.0.1', ''],
  ['nobody', ''],
  ['a@acme.example', 'acme'],
  ['a@laptop.local', 'laptop'],
])('the organisation of %s is %j', (email, organization) => {
  expect(organizationOf(email)).toBe(organization);
});

test('the prefix and the query are sent encoded, and the listing is paged', async () => {
  const { requests, documents } = await commits(
    { projects: projectsNamed('c++/a b', 'c++/b', 'c++/c', 'go'), pageLimit: 2 },
    [
      '-p',
      'c++/',
      '-s',
      '20240101',
      '--until=2024-02-01',
      '-g:EMAIL_DAY',
      '-r',
      '--exclude',
      'c++/b',
    ],
  );
  const query = 'since=2024-01-01&until=2024-02-01&aggregate=email_day&extract-branches=true';
  expect(requests.toSorted()).toEqual([
    '/projects/?p=c%2B%2B/',
    '/projects/?p=c%2B%2B/&S=2',
    '/projects/?p=c%2B%2B/&S=3',
    `/projects/c%2B%2B%2Fa%20b/analytics~contributors?${query}`,
    `/projects/c%2B%2B%2Fc/analytics~contributors?${query}`,
  ]);
  expect(documents.map(({ project }) => project)).toEqual(['c++/a b', 'c++/c']);
});

test('every project is read, though Gerrit cuts its list short without saying so', async () => {
  const projects = projectsNamed(...Array.from({ length: 700 }, (_, at) => `p${at}`));
  const { documents } = await commits({ projects, hidesMore: true });
  expect(documents).toHaveLength(700);
});

describe('a manifest', () => {
  const site = { projects: projectsNamed('core', 'tools/widget', 'other'), knowsRevisions: true };
  const manifest = fileWith(`<manifest><default revision="main"/>
    <project name="tools/widget.git" path="w"/><project name="core" revision="refs/tags/v2"/></manifest>`);

  test('replaces the listing, and labels the documents', async () => {
    const { requests, documents } = await commits(site, [
      '-m',
      manifest,
      '-l',
      'phone',
      '-n',
      'stable',
      '-s',
      '2024-01-01',
    ]);
    expect(requests.toSorted()).toEqual([
      '/projects/core/analytics~contributors?since=2024-01-01&starting-revision=refs/tags/v2',
      '/projects/tools%2Fwidget/analytics~contributors?since=2024-01-01&starting-revision=main',
    ]);
    expect(documents).toMatchObject([
      { project: 'tools/widget', manifest_label: 'phone', manifest_branch: 'stable' },
      { project: 'core', manifest_label: 'phone', manifest_branch: 'stable' },
    ]);
  });

  test('with revisions that the plugin cannot take names the plugin, not the project', async () => {
    const { error, text } = await commits({ ...site, knowsRevisions: false }, ['-m', manifest]);
    expect(error.message).toMatch(/400.*stable-3\.4.*--manifest/);
    expect([error.message, text]).toEqual([expect.not.stringContaining('--exclude'), undefined]);
  });

  test('at HEAD works with every version of the plugin', async () => {
    const atHead = fileWith('<manifest><project name="core" revision="HEAD"/></manifest>');
    const { documents } = await commits({ ...site, knowsRevisions: false }, ['-m', atHead]);
    expect(documents).toHaveLength(1);
  });

  test('flags that have no effect are named', async () => {
    const { text, warnings } = await commits(site, ['-m', manifest, '-p', 'x', '-n', 'stable']);
    expect(text).not.toContain('manifest_');
    expect(warnings).toEqual([
      expect.stringContaining('--prefix is ignored'),
      expect.stringContaining('--manifest-branch is ignored'),
    ]);
  });
});

test('no more projects are asked about at once than --concurrency', async () => {
  const held = [];
  let most = 0;
  const intercept = (url, response) => {
    if (!url.includes('contributors')) return false;
    most = Math.max(most, held.push(response));
    if (held.length === 3)
      setTimeout(() => held.splice(0).map((each) => each.end(JSON.stringify(line))), 20);
    return true;
  };
  const { documents } = await commits({ projects: projectsNamed(...'abcdef'), intercept }, [
    '--concurrency',
    '3',
  ]);
  expect(documents.map(({ project }) => project)).toEqual([...'abcdef']);
  expect(most).toBe(3);
});

describe('a project that fails', () => {
  const breakOff = (response) =>
    response.write(`${JSON.stringify(line)}\n`, () => response.destroy());
  const failing = (fail, times = Infinity) => {
    let left = times;
    return {
      projects: projectsNamed('good', 'shaky'),
      intercept(url, response) {
        if (!url.includes('shaky') || left-- <= 0) return false;
        fail(response);
        return true;
      },
    };
  };

  test.each([
    ['a 503', (response) => response.writeHead(503).end()],
    ['an answer that breaks off', breakOff],
  ])('with %s is read again, and counts once', async (_, fail) => {
    const { documents, warnings } = await commits(failing(fail, 1), [], { JSD_RETRIES: '1' });
    expect(documents.map(({ project }) => project)).toEqual(['good', 'shaky']);
    expect(warnings).toEqual([expect.stringContaining('trying again')]);
  });

  test.each([
    [
      'a 500',
      (response) => response.writeHead(500).end('Internal server error'),
      /500 \(Internal server error\)/,
    ],
    ['a 404', (response) => response.writeHead(404).end(), /404\. Check that the analytics plugin/],
    [
      'a redirect',
      (response) => response.writeHead(302, { location: '/login' }).end(),
      /redirects to \/login/,
    ],
    ['a login page', (response) => response.end('<html>'), /line 1 of the answer/],
    [
      'half a line',
      (response) => response.end(`${JSON.stringify(line)}\n{"name":`),
      /line 2 of the answer/,
    ],
    ['an answer that breaks off', breakOff, /connection to .* failed/],
  ])('with %s fails the run, and nothing is written', async (_, fail, message) => {
    const { error, text } = await commits(failing(fail));
    expect(error.message).toMatch(
      /^Reading the contributors of shaky failed: .*\n1 project could not be read/,
    );
    expect(error.message).toMatch(message);
    expect(text).toBeUndefined();
  });

  test.each([400, 401])(
    'with a %i, as every project would, is not to be excluded',
    async (status) => {
      const { error } = await commits(failing((response) => response.writeHead(status).end()));
      expect(error.message).toMatch(new RegExp(`shaky failed: Gerrit answered ${status}`));
      expect(error.message).not.toContain('--exclude');
    },
  );

  test.each([
    ['before', () => {}],
    ['during', (response) => response.write('\n')],
  ])('by falling silent %s its answer names the timeout', async (_, fail) => {
    const manifest = fileWith('<manifest><project name="shaky"/></manifest>');
    const { error } = await commits(failing(fail), ['-m', manifest], { JSD_TIMEOUT: '100ms' });
    expect(error.message).toContain('Gerrit sent nothing for 0.1 s. Raise JSD_TIMEOUT.');
  });

  test('along with all the others ends the run early', async () => {
    const projects = projectsNamed(...Array.from({ length: 100 }, (_, at) => `p${at}`));
    const intercept = (url, response) =>
      url.includes('contributors') && response.writeHead(404).end();
    const { error, requests } = await commits({ projects, intercept });
    expect(error.message).toContain('100 projects could not be read');
    expect(requests.length).toBeLessThan(20);
  });
});
