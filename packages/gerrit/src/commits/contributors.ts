import type { UtcDay } from '@jsd/core';
import { isObject, textOf, tryParse } from '../input/json.ts';
import { splitLines } from '../input/splitters.ts';
import { checkMemory } from '../memory.ts';
import type { FieldType } from '../output/dataset.ts';
import { type GerritClient, GerritError, XSSI_PREFIX } from '../rest/client.ts';
import type { Project } from '../rest/listings.ts';

/** The fields that go from the plugin's line into the document as they are, in this order. */
export const COPIED_FIELDS = {
  year: 'long',
  month: 'long',
  day: 'long',
  hour: 'long',
  num_files: 'long',
  num_distinct_files: 'long',
  added_lines: 'long',
  deleted_lines: 'long',
  num_commits: 'long',
  last_commit_date: 'date',
  is_merge: 'boolean',
  branches: 'keyword',
  is_bot_like: 'boolean',
  hash_tags: 'keyword',
  starting_revision: 'keyword',
} as const satisfies Record<string, FieldType>;

const UNKNOWN_PARAMETER =
  'Check that this version of the analytics plugin takes --aggregate and --extract-branches as given.';
const UNKNOWN_REVISIONS =
  "Only the analytics plugin's stable-3.4 branch reads a manifest's revisions, and not with --extract-branches. " +
  "To read each project's HEAD, take the revisions out of the --manifest file.";

/** One line from the analytics plugin, less its list of commits, which is most of it. */
export interface Contribution {
  readonly name: string | undefined;
  readonly email: string | undefined;
  readonly copied: Readonly<Partial<Record<keyof typeof COPIED_FIELDS, unknown>>>;
}

export interface ContributorsQuery {
  readonly since: UtcDay | undefined;
  readonly until: UtcDay | undefined;
  readonly aggregate: string | undefined;
  readonly extractBranches: boolean | undefined;
}

export function fetchContributions(
  gerrit: GerritClient,
  { name, revision }: Project,
  { since, until, aggregate, extractBranches }: ContributorsQuery,
  signal: AbortSignal,
): Promise<Contribution[]> {
  // HEAD is where every version of the plugin starts, and most refuse the parameter.
  const start = revision === 'HEAD' ? undefined : revision;
  const request = {
    what: `Reading the contributors of ${name}`,
    path: `/projects/${encodeURIComponent(name)}/analytics~contributors`,
    query: {
      since,
      until,
      aggregate,
      'extract-branches': extractBranches,
      'starting-revision': start,
    },
    remedies: {
      400: start === undefined ? UNKNOWN_PARAMETER : UNKNOWN_REVISIONS,
      404: 'Check that the analytics plugin is installed, and that the account can see the project.',
    },
    signal,
  };
  return gerrit.get(request, async (body) => {
    const contributions: Contribution[] = [];
    const lines = splitLines(name, (text, line) => {
      if (text.trim() !== '' && text.trim() !== XSSI_PREFIX)
        contributions.push(toContribution(text, line));
    });
    for await (const text of body) {
      lines.write(text);
      checkMemory('choose a longer --aggregate');
    }
    lines.end();
    return contributions;
  });
}

function toContribution(text: string, line: number): Contribution {
  const json = tryParse(text);
  if (!isObject(json) || typeof json.num_commits !== 'number') {
    throw new GerritError(
      `line ${line} of the answer is not a contributor's statistics. Look in Gerrit's error_log, and check that no login page stands before it.`,
    );
  }
  const copied = Object.keys(COPIED_FIELDS).map((field) => [field, json[field] ?? undefined]);
  return { name: textOf(json.name), email: textOf(json.email), copied: Object.fromEntries(copied) };
}
