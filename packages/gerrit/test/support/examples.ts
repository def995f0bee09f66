import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const fixture = (name: string) =>
  fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));

export const fixtureText = (name: string) => readFileSync(fixture(name), 'utf8');

export const parseLines = (text: string) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** The Gerrit of the worked examples in the fixtures. */
export const exampleSite = {
  projects: { core: parseLines(fixtureText('contributors.jsonl')), 'tools/widget': [] },
  accounts: [{ _account_id: 7, name: 'Build Robot' }],
};

/** A log line of an SSH login, with some fields of the event replaced. */
export function auditLine(fields: object = {}, type = 'SshAuditEvent') {
  const event = {
    session_id: 's',
    who: { account_id: 7, access_path: 'SSH_COMMAND' },
    what: 'LOGIN',
    result: '0',
    time_at_start: Date.parse('2024-03-05T10:15:00Z'),
    elapsed: 0,
    uuid: { uuid: 'audit:1' },
    ...fields,
  };
  return `${JSON.stringify({ type, event })}\n`;
}
