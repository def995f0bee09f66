import { integerOf, isObject, type JsonObject, textOf } from '../input/json.ts';
import { type GerritClient, GerritError, type Request } from './client.ts';

export interface Project {
  readonly name: string;
  /** Where its history is read from, if not `HEAD`. */
  readonly revision?: string | undefined;
}

const PROJECTS = {
  what: 'Listing the projects',
  path: '/projects/',
  key: 'name',
  moreFlag: '_more_projects',
};
// Gerrit's default query limit.
const PAGE_SIZE = 500;

/** The projects that the account can see, or those of them whose name has the prefix. */
export async function listProjects(
  gerrit: GerritClient,
  prefix: string | undefined,
): Promise<Project[]> {
  const projects = await readPages(gerrit, {
    ...PROJECTS,
    query: (start) => ({ p: prefix, S: start || undefined }),
  });
  return projects.map(({ name }) => ({ name: String(name) }));
}

/** The names that an audit event may mention. */
export async function listProjectNames(gerrit: GerritClient): Promise<string[]> {
  const query = { n: PAGE_SIZE, query: 'state:active OR state:read-only' };
  const projects = await readPages(gerrit, { ...PROJECTS, query: (S) => ({ ...query, S }) });
  return projects.map(({ name }) => String(name));
}

/** By account id: the name, else the email, else the username. */
export async function listAccountIdentifiers(gerrit: GerritClient): Promise<Map<number, string>> {
  const accounts = await readPages(gerrit, {
    what: 'Listing the accounts',
    path: '/accounts/',
    query: (start) => ({ q: 'name:""', o: 'details', start }),
    key: '_account_id',
    moreFlag: '_more_accounts',
  });
  const identifiers = new Map<number, string>();
  for (const account of accounts) {
    const id = integerOf(account._account_id);
    const identifier = textOf(account.name ?? account.email ?? account.username);
    if (id !== undefined && identifier !== undefined) identifiers.set(id, identifier);
  }
  return identifiers;
}

interface Listing extends Pick<Request, 'what' | 'path'> {
  query(start: number): Request['query'];
  /** The field that tells entries apart. */
  readonly key: string;
  /** Gerrit may set it on an entry when another page follows. */
  readonly moreFlag: string;
}

// The account's query limit cuts a page short, and Gerrit does not always say so: not in older
// versions, nor with `listProjectsFromIndex`. So pages are read until one adds nothing.
async function readPages(
  gerrit: GerritClient,
  { what, path, query, key, moreFlag }: Listing,
): Promise<JsonObject[]> {
  const entries = new Map<unknown, JsonObject>();
  for (let start = 0; ; ) {
    const page = entriesOf(await gerrit.getJson({ what, path, query: query(start) }));
    const before = entries.size;
    for (const entry of page) {
      if (!isObject(entry) || entry[key] === undefined) {
        throw new GerritError(
          `${what} failed: an entry has no ${key}. Check that the URL is Gerrit's.`,
        );
      }
      entries.set(entry[key], entry);
    }
    if (entries.size === before) {
      const promisesMore = page.some((entry) => isObject(entry) && entry[moreFlag] === true);
      if (!promisesMore && page.length < PAGE_SIZE) return [...entries.values()];
      throw new GerritError(
        `${what} failed: Gerrit sent the same page twice. Check for a proxy that drops the query.`,
      );
    }
    start += page.length;
  }
}

// A query gives an array, and a plain listing an object keyed by name.
function entriesOf(page: unknown): unknown[] {
  if (!isObject(page)) return [page].flat();
  return Object.entries(page).map(([name, entry]) => isObject(entry) && { ...entry, name });
}
