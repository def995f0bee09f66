import type { Site } from '../test/support/fake-gerrit.ts';

const DAY_START_MS = Date.UTC(2026, 0, 15);
const HOUR_MS = 3_600_000;
const FIRST_ACCOUNT = 1_000_000;
const ACCOUNTS = 2000;
const PROJECTS = 1499;

/** A day of a busy server has this many groups, some 50,000 different commands among them. */
export const GROUPS = 100_000;
export const LINES_PER_LOG = 2 * GROUPS;

const projectName = (number: number) => `platform/component-${number % PROJECTS}`;

export const site: Site = {
  projects: Object.fromEntries(Array.from({ length: PROJECTS }, (_, at) => [projectName(at), []])),
  accounts: Array.from({ length: ACCOUNTS }, (_, at) => ({
    _account_id: FIRST_ACCOUNT + at,
    name: `Developer ${at}`,
  })),
};

/** The lines of one log, hour by hour. Each group is in it, and every hundredth 101 times. */
export function* logLines(): Iterable<string> {
  let serial = 0;
  for (let group = 0; group < GROUPS; group++) {
    yield line(group, serial++);
    yield line(group - (group % 100), serial++);
  }
}

function line(group: number, serial: number): string {
  const { path, what, method } = request(group);
  const time =
    DAY_START_MS + Math.floor((24 * group) / GROUPS) * HOUR_MS + ((serial * 7919) % HOUR_MS);
  const account = group % ACCOUNTS;
  const hex = (Math.imul(serial + 1, 0x9e3779b1) >>> 0).toString(16).padStart(8, '0');
  const event = {
    ...(method && { http_method: method, http_status: 200 }),
    session_id: hex,
    who: {
      access_path: path,
      name: `dev${account}`,
      internal_user: false,
      identified_user: true,
      impersonating: false,
      account_id: FIRST_ACCOUNT + account,
    },
    when: time,
    what,
    params: {},
    ...(!method && { result: '0' }),
    time_at_start: time,
    elapsed: serial % 900,
    uuid: { uuid: `audit:${hex}-59be-4087-a9e0-5716${hex}` },
  };
  return `${JSON.stringify({ type: method ? 'ExtendedHttpAuditEvent' : 'SshAuditEvent', event })}\n`;
}

function request(group: number): { path: string; what: string; method?: string } {
  const project = projectName(group);
  const change = `${encodeURIComponent(project)}~${group}`;
  switch (group % 7) {
    case 0:
      return { path: 'GIT', what: `git-upload-pack./${project}` };
    case 1:
      return {
        path: 'GIT',
        method: 'GET',
        what: `https://review.example.com/a/${project}/info/refs?service=git-upload-pack`,
      };
    case 2:
      return {
        path: 'SSH_COMMAND',
        what: `gerrit.query.--format=JSON.project:${project}.status:open`,
      };
    case 3:
      return {
        path: 'SSH_COMMAND',
        what: `gerrit.review.--project.${project}.--verified.1.${group},1`,
      };
    case 4:
      return {
        path: 'REST_API',
        method: 'GET',
        what: `/projects/${encodeURIComponent(project)}/branches/main`,
      };
    case 5:
      return { path: 'REST_API', method: 'GET', what: `/changes/${change}/detail` };
    default:
      return { path: 'REST_API', method: 'POST', what: `/a/changes/${change}/revisions/1/review` };
  }
}
