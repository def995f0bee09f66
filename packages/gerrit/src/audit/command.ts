import { existsSync } from 'node:fs';
import { DAY_US, dayOf, startOfDayUs, UsageError } from '@jsd/core';
import { counted, type SettingValues, types } from '@jsd/kit';
import type { Command, Computed, JobContext } from '../cli/command.ts';
import { dayType, type Flag, pathType, sinceFlag } from '../cli/flag.ts';
import { outputFlags } from '../output/settings.ts';
import { listAccountIdentifiers, listProjectNames } from '../rest/listings.ts';
import { gerritFlags } from '../rest/settings.ts';
import { findLogs } from './find-logs.ts';
import { Groups } from './groups.ts';
import { ProjectFinder } from './project-finder.ts';
import { readLogs } from './read-logs.ts';
import { BUCKET_START, timeUnitOf } from './time-bucket.ts';
import { readUserTypes } from './user-types.ts';
import { Users } from './users.ts';

const UNITS = Object.keys(BUCKET_START).join(', ');

const ownFlags = {
  eventsPath: {
    name: '--eventsPath',
    short: '-p',
    value: 'PATH',
    type: pathType,
    help: 'The audit logs: a file, a folder, a glob, several of these separated by commas, or `-` for standard input. They may be compressed with gzip or zstd. Required.',
  },
  unit: {
    name: '--eventsTimeAggregation',
    short: '-e',
    value: 'UNIT',
    type: types.parsed((text) => {
      const unit = timeUnitOf(text);
      if (unit === undefined) throw new UsageError(`"${text}" is not one of ${UNITS}.`);
      return unit;
    }),
    default: 'hour',
    help: `The time bucket, in UTC: ${UNITS}.`,
  },
  userTypesPath: {
    name: '--additionalUserInfoPath',
    short: '-a',
    value: 'FILE',
    type: pathType,
    help: 'A CSV file of account ids and user types. Accounts that it does not list have the type `human`.',
  },
  since: sinceFlag,
  until: {
    name: '--until',
    value: 'DAY',
    type: dayType,
    help: 'The last day to count. All of that day is included.',
  },
} as const satisfies Record<string, Flag>;

export const auditCommand: Command = {
  name: 'audit',
  help: "Counts the events in the audit-sl4j plugin's logs by time, user, command and project.",
  gerritFlags: gerritFlags('--gerritUrl', '--ignoreSSLCert'),
  outputFlags: outputFlags('--elasticSearchIndex', '-i'),
  ownFlags,

  // The README of analytics-etl shows `-a hour`, though there it names a CSV file.
  resolveShort: (short, value) =>
    short === '-a' && timeUnitOf(value) && !existsSync(value) ? ownFlags.unit.name : undefined,

  configure(settings) {
    const options = settings.read({ title: 'Audit', settings: ownFlags });
    const { since, until } = options;
    if (!settings.isSet(ownFlags.eventsPath))
      settings.reject('Give the audit logs in --eventsPath.');
    if (since && until && until < since)
      settings.reject(`--until ${until} is before --since ${since}.`);
    return (context) => countEvents(options, context);
  },
};

async function countEvents(
  { eventsPath = '', unit, userTypesPath, since, until }: SettingValues<typeof ownFlags>,
  context: JobContext,
): Promise<Computed> {
  const files = await findLogs(eventsPath);
  const userTypes = userTypesPath === undefined ? new Map() : await readUserTypes(userTypesPath);
  const projects = new ProjectFinder(await listProjectNames(context.gerrit));
  const users = new Users(await listAccountIdentifiers(context.gerrit), userTypes);

  const sinceMs = since === undefined ? 0 : startOfDayUs(since) / 1000;
  const endMs = until === undefined ? Infinity : (startOfDayUs(until) + DAY_US) / 1000;
  const groups = new Groups({ unit, sinceMs, users, projects });
  const outside = { events: 0, firstMs: Infinity, lastMs: 0 };
  const { events, skipped } = await readLogs(
    files,
    (event) => {
      if (event.timeMs >= sinceMs && event.timeMs < endMs) return groups.add(event);
      outside.events++;
      outside.firstMs = Math.min(outside.firstMs, event.timeMs);
      outside.lastMs = Math.max(outside.lastMs, event.timeMs);
    },
    context,
  );

  const read = `Read ${counted(events, 'event')} from ${counted(files.length, 'file')} (${counted(skipped.total, 'line')} skipped, ${outside.events} outside --since and --until).`;
  const whyEmpty = () =>
    events === 0
      ? 'The logs are empty.'
      : `The events are from ${dayOf(outside.firstMs * 1000)} to ${dayOf(outside.lastMs * 1000)}.`;
  return {
    dataset: groups,
    summary: groups.size > 0 ? read : `${read} ${whyEmpty()}`,
    fields: {
      files: files.length,
      events,
      outsidePeriod: outside.events,
      skipped: skipped.total,
      skippedByReason: skipped.byReason,
    },
  };
}
