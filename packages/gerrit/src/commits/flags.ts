import { types } from '@jsd/kit';
import { dayType, type Flag, pathType, sinceFlag } from '../cli/flag.ts';

export const ownFlags = {
  prefix: {
    name: '--prefix',
    short: '-p',
    value: 'TEXT',
    type: types.text,
    help: 'Reads only the projects whose names start with this.',
  },
  manifest: {
    name: '--manifest',
    short: '-m',
    value: 'FILE',
    type: pathType,
    help: "Reads the projects of this repo manifest in place of Gerrit's list. Revisions other than `HEAD` need the analytics plugin's `stable-3.4` branch.",
  },
  manifestLabel: {
    name: '--manifest-label',
    short: '-l',
    value: 'TEXT',
    type: types.text,
    help: 'With `--manifest`: the `manifest_label` of every document.',
  },
  manifestBranch: {
    name: '--manifest-branch',
    short: '-n',
    value: 'TEXT',
    type: types.text,
    help: 'With `--manifest` and `--manifest-label`: the `manifest_branch` of every document.',
  },
  excluded: {
    name: '--exclude',
    value: 'NAME,...',
    type: types.list,
    help: 'Leaves out these projects, such as one whose repository is damaged.',
  },
  since: sinceFlag,
  until: {
    name: '--until',
    value: 'DAY',
    type: dayType,
    help: 'The first day that is not counted. The analytics plugin leaves this day out.',
  },
  aggregate: {
    name: '--aggregate',
    short: '-g',
    value: 'BY',
    type: types.choice('email', 'email_year', 'email_month', 'email_day', 'email_hour'),
    help: 'How commits are grouped: `email` (the default), `email_year`, `email_month`, `email_day` or `email_hour`.',
  },
  extractBranches: {
    name: '--extract-branches',
    short: '-r',
    type: types.flag,
    help: 'Counts each commit once for each branch that holds it.',
  },
  aliasesPath: {
    name: '--email-aliases',
    short: '-a',
    value: 'FILE',
    type: pathType,
    help: 'A CSV file with the columns `author`, `email` and `organization`.',
  },
  concurrency: {
    name: '--concurrency',
    value: 'N',
    type: types.integer(1, 64),
    default: '4',
    help: 'How many projects are requested from Gerrit at the same time.',
  },
} as const satisfies Record<string, Flag>;
