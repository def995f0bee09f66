import { concurrently, counted } from '@jsd/kit';
import type { JobContext } from '../cli/command.ts';
import { GerritError } from '../rest/client.ts';
import type { Project } from '../rest/listings.ts';
import { type Contribution, type ContributorsQuery, fetchContributions } from './contributors.ts';

// Enough to name every damaged repository in one run, and few enough to give up on a dead server.
const MAX_FAILURES = 10;
// The request or the login is at fault, so leaving out a project would not help.
const SAME_FOR_EVERY_PROJECT: ReadonlySet<unknown> = new Set([400, 401]);
const PROGRESS_EVERY_MS = 30_000;

/** The contributions to every project, in the order given. Throws if any project fails. */
export async function fetchProjects(
  projects: readonly Project[],
  query: ContributorsQuery & { readonly concurrency: number },
  { gerrit, log, signal }: JobContext,
): Promise<Map<Project, Contribution[]>> {
  const byProject = new Map<Project, Contribution[]>(projects.map((project) => [project, []]));
  const failures: string[] = [];
  const waiting = projects.values();
  let done = 0;
  const progress = setInterval(
    () => log.info(`So far: ${done} of ${counted(projects.length, 'project')}.`),
    PROGRESS_EVERY_MS,
  );
  await concurrently(query.concurrency, signal, async (laneSignal) => {
    for (const project of waiting) {
      try {
        byProject.set(project, await fetchContributions(gerrit, project, query, laneSignal));
        done++;
      } catch (error) {
        if (laneSignal.aborted || !(error instanceof GerritError)) throw error;
        if (SAME_FOR_EVERY_PROJECT.has(error.status)) throw error;
        if (failures.push(error.message) >= MAX_FAILURES)
          throw failure(failures, projects.length - done);
      }
    }
  }).finally(() => clearInterval(progress));
  if (failures.length > 0) throw failure(failures, failures.length);
  return byProject;
}

function failure(messages: readonly string[], unread: number): GerritError {
  const outcome = `${counted(unread, 'project')} could not be read, so nothing was written. --exclude leaves a project out.`;
  return new GerritError([...messages.toSorted(), outcome].join('\n'));
}
