import { existsSync } from 'node:fs';
import { counted, type SettingsReader, type SettingValues } from '@jsd/kit';
import type { Command, Computed, JobContext } from '../cli/command.ts';
import { outputFlags } from '../output/settings.ts';
import { listProjects } from '../rest/listings.ts';
import { gerritFlags } from '../rest/settings.ts';
import { readAliases } from './aliases.ts';
import { commitDocuments } from './documents.ts';
import { fetchProjects } from './fetch-projects.ts';
import { ownFlags } from './flags.ts';
import { readManifest } from './manifest.ts';

type Options = SettingValues<typeof ownFlags>;

export const commitsCommand: Command = {
  name: 'commits',
  help: "Fetches each project's commit statistics by author from Gerrit's analytics plugin.",
  gerritFlags: gerritFlags('--url', '--ignore-ssl-cert'),
  outputFlags: outputFlags('--elasticIndex', '-e'),
  ownFlags,

  configure(settings) {
    const options = readOptions(settings);
    return (context) => collectCommits(options, context);
  },
};

function readOptions(settings: SettingsReader): Options {
  const options = settings.read({ title: 'Commits', settings: ownFlags });
  const { since, until, manifest } = options;
  if (since && until && until <= since) {
    settings.reject(
      `--until ${until} must be after --since ${since}: it is the first day not to count.`,
    );
  }
  for (const key of ['manifest', 'aliasesPath'] as const) {
    const path = options[key];
    if (path && !existsSync(path))
      settings.reject(`${ownFlags[key].name} names ${path}, which does not exist.`);
  }
  const ignoredIf = (
    isIgnored: boolean,
    key: 'prefix' | 'manifestLabel' | 'manifestBranch',
    reason: string,
  ) => {
    if (!isIgnored || options[key] === undefined) return options[key];
    settings.note('warn', `${ownFlags[key].name} is ignored ${reason}.`);
    return undefined;
  };
  const prefix = ignoredIf(manifest !== undefined, 'prefix', 'with --manifest');
  const manifestLabel = ignoredIf(manifest === undefined, 'manifestLabel', 'without --manifest');
  const manifestBranch = ignoredIf(
    manifestLabel === undefined,
    'manifestBranch',
    'without --manifest and --manifest-label',
  );
  return { ...options, prefix, manifestLabel, manifestBranch };
}

async function collectCommits(options: Options, context: JobContext): Promise<Computed> {
  const { aliasesPath, manifest, prefix, excluded = [] } = options;
  const aliases =
    aliasesPath === undefined ? new Map() : await readAliases(aliasesPath, context.log);
  const listed = await (manifest === undefined
    ? listProjects(context.gerrit, prefix)
    : readManifest(manifest, context.log));
  const projects = listed.filter(({ name }) => !excluded.includes(name));
  const dataset = commitDocuments(await fetchProjects(projects, options, context), {
    ...options,
    aliases,
  });

  const read = `Read ${counted(projects.length, 'project')} (${listed.length - projects.length} excluded).`;
  const whyEmpty =
    projects.length === 0
      ? 'Check --prefix, and that the account can see the projects.'
      : 'None has a commit to count. Check --since and --until.';
  return {
    dataset,
    summary: dataset.size > 0 ? read : `${read} ${whyEmpty}`,
    fields: { projects: projects.length, excluded: listed.length - projects.length },
  };
}
