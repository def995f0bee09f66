import { InputError } from '@jsd/core';
import type { Log } from '@jsd/kit';
import { findColumns, readTable } from '../input/csv.ts';
import { Skipped } from '../input/skipped.ts';

const HEADINGS = { author: /^author$/, email: /^email$/, organization: /^organi[sz]ation$/ };

interface Alias {
  readonly author: string | undefined;
  readonly organization: string | undefined;
}

/** By email, exactly as it is spelled in the commits. */
export type Aliases = ReadonlyMap<string, Alias>;

export async function readAliases(path: string, log: Log): Promise<Aliases> {
  const [header, ...rows] =
    (await readTable(path, (row) => Boolean(findColumns(row, HEADINGS)))) ?? [];
  const columns = header && findColumns(header, HEADINGS);
  if (header === undefined || columns === undefined) {
    throw new InputError(
      `${path} has no header row with the columns author, email and organization. Add one.`,
    );
  }
  const aliases = new Map<string, Alias>();
  const skipped = new Skipped();
  for (const { line, cells } of rows) {
    const email = cells[columns.email];
    if (cells.slice(header.cells.length).some(Boolean)) {
      skipped.add('with more cells than the header', path, line);
    } else if (!email) {
      skipped.add('without an email', path, line);
    } else {
      if (aliases.has(email)) log.warn(`${path}:${line} names ${email} again. This row wins.`);
      aliases.set(email, {
        author: cells[columns.author] || undefined,
        organization: cells[columns.organization]?.toLowerCase() || undefined,
      });
    }
  }
  if (skipped.total > 0) log.warn(skipped.describe());
  return aliases;
}
