import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { commandFields } from '../src/audit/command-fields.ts';
import { ProjectFinder } from '../src/audit/project-finder.ts';
import { BUCKET_START, timeUnitOf } from '../src/audit/time-bucket.ts';

const none = undefined;

test.each([
  [
    'SSH_COMMAND',
    'gerrit.create-project.site.web',
    'gerrit',
    'create-project.site.web',
    'create-project',
  ],
  ['SSH_COMMAND', 'replication.start.my-lib.--wait', 'replication', 'start.my-lib.--wait', 'start'],
  ['SSH_COMMAND', 'gerrit.query is:open', 'gerrit', 'query is:open', 'query'],
  ['SSH_COMMAND', 'gerrit.review.-m.Failed\nSee the log', 'gerrit', 'review.-m.Failed', 'review'],
  ['SSH_COMMAND', 'LOGIN', 'LOGIN', none, 'LOGIN'],
  ['GIT', 'git-upload-pack./core', 'git-upload-pack', '/core', none],
  [
    'GIT',
    'http://r/git-upload-pack/git-receive-pack',
    'git-receive-pack',
    'http://r/git-upload-pack/git-receive-pack',
    none,
  ],
  ['GIT', 'LOGOUT', 'LOGOUT', none, none],
  ['REST_API', '/a/changes/core~42/abandon', 'POST', '/a/changes/core~42/abandon', 'changes'],
  ['UNKNOWN', '/changes?q=x', 'POST', '/changes?q=x', 'changes?q=x'],
  ['REST_API', 'no-slash', 'POST', 'no-slash', 'no-slash'],
  ['JSON_RPC', 'Service.call', 'Service.call', none, none],
  ['WEB_BROWSER', 'AUTH', 'AUTH', none, none],
  [none, 'AUTH', 'FAILED_SSH_AUTH', none, none],
])('the command of %s %j', (accessPath, what, command, command_arguments, sub_command) => {
  expect(commandFields({ accessPath, what, httpMethod: 'POST' })).toEqual({
    command,
    command_arguments,
    sub_command,
  });
});

describe('the project', () => {
  const projects = new ProjectFinder(['core', 'widget', 'tools/widget', 'site', 'site.web']);

  test.each([
    ['SSH_COMMAND', 'gerrit.query.project:unlisted is:open', 'unlisted'],
    ['SSH_COMMAND', 'gerrit.query.(is:open project:unlisted) limit:1', 'unlisted'],
    ['SSH_COMMAND', 'gerrit.query.project:{^un/listed}.is:open', 'un/listed'],
    ['SSH_COMMAND', 'git-receive-pack./unlisted.git', 'unlisted.git'],
    ['SSH_COMMAND', 'replication.start.my-lib.--wait', 'my-lib'],
    ['SSH_COMMAND', 'replication.start.--all', none],
    ['SSH_COMMAND', 'gerrit.create-project.site.web', 'site.web'],
    ['SSH_COMMAND', 'gerrit.query.project:site.webby.is:open', 'site'],
    ['SSH_COMMAND', 'gerrit.query.project:unlisted', none],
    ['SSH_COMMAND', 'core.anything', 'core'],
    ['SSH_COMMAND', 'gerrit.gc.site.web', 'site.web'],
    ['SSH_COMMAND', 'gerrit.gc.hardcore', none],
    ['SSH_COMMAND', 'LOGIN', none],
    ['GIT', 'git-upload-pack./core', 'core'],
    ['GIT', 'git-upload-pack./core.git', none],
    ['GIT', 'https://r/a/tools/widget/git-upload-pack', 'tools/widget'],
    ['GIT', 'https://r/other/widget/info/refs?service=git-receive-pack', 'widget'],
    ['REST_API', '/a/changes/tools%2Fwidget~42/abandon', 'tools/widget'],
    ['UNKNOWN', '/projects/my+lib/branches', 'my lib'],
    ['REST_API', '/changes/42/detail', none],
    ['JSON_RPC', '/projects/core', none],
  ])('of %s %s is %s', (accessPath, what, project) => {
    expect(projects.find(accessPath, what)).toBe(project);
  });

  test.each([
    ['/changes/core~42/revisions/1/files/AUTHORS/diff', 'core'],
    ['/changes/core~main~I12ab', 'core'],
    ['/projects/?n=25', none],
    ['/projects/core?pp=0', 'core'],
    ['/changes/?q=core~42', none],
    ['/projects/100%/config', none],
  ])('of %s, which analytics-etl misreads, is %s', (what, project) => {
    expect(projects.find('REST_API', what)).toBe(project);
  });

  test('of a Git request is a listed one or none, whatever was asked', () => {
    const pieces = fc.constantFrom(
      'https://',
      'git-upload-pack',
      './',
      '/',
      '.',
      'core',
      'tools',
      'widget',
      '%',
      '\n',
    );
    fc.assert(
      fc.property(fc.array(pieces), (parts) => {
        expect([none, 'core', 'widget', 'tools/widget']).toContain(
          projects.find('GIT', parts.join('')),
        );
      }),
    );
  });
});

test.each([
  ['second', '2024-05-12T23:47:31Z'],
  ['minute', '2024-05-12T23:47:00Z'],
  ['HOUR', '2024-05-12T23:00:00Z'],
  ['dd', '2024-05-12'],
  ['week', '2024-05-06'],
  ['mm', '2024-05-01'],
  ['quarter', '2024-04-01'],
  ['yyyy', '2024-01-01'],
])('the %s of a Sunday night starts at %s', (unit, start) => {
  const startOf = BUCKET_START[timeUnitOf(unit)];
  expect(startOf(Date.parse('2024-05-12T23:47:31.5Z'))).toBe(Date.parse(start));
  expect(startOf(Date.parse(start))).toBe(Date.parse(start));
});
