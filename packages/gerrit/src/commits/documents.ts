import type { UtcDay } from '@jsd/core';
import type { Dataset, Entry, FieldType } from '../output/dataset.ts';
import type { Project } from '../rest/listings.ts';
import type { Aliases } from './aliases.ts';
import { COPIED_FIELDS, type Contribution } from './contributors.ts';
import { organizationOf } from './organization.ts';

const FIELD_TYPES: Readonly<Record<string, FieldType>> = {
  project: 'keyword',
  author: 'keyword',
  email: 'keyword',
  ...COPIED_FIELDS,
  organization: 'keyword',
  manifest_label: 'keyword',
  manifest_branch: 'keyword',
};

interface DocumentOptions {
  readonly aliases: Aliases;
  readonly since: UtcDay | undefined;
  readonly manifestLabel: string | undefined;
  readonly manifestBranch: string | undefined;
}

/** One document for each contribution. People whom the aliases merge keep theirs apart. */
export function commitDocuments(
  byProject: ReadonlyMap<Project, readonly Contribution[]>,
  options: DocumentOptions,
): Dataset {
  return {
    size: [...byProject.values()].reduce((sum, { length }) => sum + length, 0),
    fieldTypes: FIELD_TYPES,
    *entries() {
      for (const [project, contributions] of byProject)
        yield* entriesOf(project, contributions, options);
    },
  };
}

function* entriesOf(
  project: Project,
  contributions: readonly Contribution[],
  { aliases, since, manifestLabel, manifestBranch }: DocumentOptions,
): Iterable<Entry> {
  const occurrences = new Map<string, number>();
  for (const contribution of contributions) {
    const { name, email = '', copied } = contribution;
    const alias = aliases.get(email);
    const group = groupOf(contribution, since);
    // A plugin that splits groups by something unknown to us must not lose a line to another.
    const occurrence = occurrences.get(group) ?? 0;
    occurrences.set(group, occurrence + 1);
    yield {
      document: {
        project: project.name,
        author: alias?.author ?? name,
        email: contribution.email,
        ...copied,
        organization: alias?.organization ?? organizationOf(email),
        manifest_label: manifestLabel,
        manifest_branch: manifestBranch,
      },
      identity: [project.name, project.revision, manifestLabel, manifestBranch, group, occurrence],
    };
  }
}

/** What the plugin groups commits by. */
function groupOf({ email, copied }: Contribution, since: UtcDay | undefined): string {
  const { year, month, day, hour, is_merge, is_bot_like, branches } = copied;
  const startMs = Date.UTC(Number(year ?? 0), Number(month ?? 1) - 1, Number(day ?? 1));
  // The part of a period from --since on is a document of its own, so that daily runs add up.
  const cutAt = since !== undefined && Date.parse(since) > startMs ? since : undefined;
  return JSON.stringify([email, year, month, day, hour, cutAt, is_merge, is_bot_like, branches]);
}
