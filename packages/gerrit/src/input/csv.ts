import { InputError, messageOf } from '@jsd/core';
import { parse } from 'csv-parse/sync';
import { readTextFile } from './text-file.ts';

const DELIMITERS = [',', ';', '\t', '|'];
const MAX_ROWS_ABOVE_TABLE = 20;

export interface Row {
  readonly line: number;
  /** Trimmed, and at least one of them not empty. */
  readonly cells: readonly string[];
}

/**
 * The rows of a CSV file from the first that `startsTable`, or `undefined` if none does. That row
 * also tells the delimiter, and whatever stands above it is a title.
 */
export async function readTable(
  path: string,
  startsTable: (row: Row) => boolean,
): Promise<Row[] | undefined> {
  const lines = (await readTextFile(path)).split(/\r\n?|\n/);
  const candidates = [...lines.entries()].filter(([, line]) => /[^\s,;|"]/.test(line));
  for (const [above, line] of candidates.slice(0, MAX_ROWS_ABOVE_TABLE + 1)) {
    const delimiter = DELIMITERS.find((each) => tryRows(line, each).some(startsTable));
    if (delimiter === undefined) continue;
    try {
      // Blank lines in place of the title keep the line numbers true.
      return parseRows(lines.fill('', 0, above).join('\n'), delimiter);
    } catch (cause) {
      throw new InputError(`${path} is not valid CSV. ${messageOf(cause)}.`, { cause });
    }
  }
  return undefined;
}

/** Where each column is, if the row has them all. Case, spaces and punctuation are ignored. */
export function findColumns<Name extends string>(
  { cells }: Row,
  spellings: Readonly<Record<Name, RegExp>>,
): Record<Name, number> | undefined {
  const headings = cells.map((cell) => cell.toLowerCase().replace(/[^a-z]/g, ''));
  const columns = Object.entries<RegExp>(spellings).map(
    ([name, spelling]) => [name, headings.findIndex((heading) => spelling.test(heading))] as const,
  );
  if (columns.some(([, position]) => position < 0)) return undefined;
  return Object.fromEntries(columns) as Record<Name, number>;
}

function tryRows(text: string, delimiter: string): Row[] {
  try {
    return parseRows(text, delimiter);
  } catch {
    return [];
  }
}

function parseRows(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  parse(text, {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    trim: true,
    on_record: (record, { lines }) => {
      const cells = record.map((cell) => cell.trim());
      if (cells.some(Boolean)) rows.push({ line: lines, cells });
      return null;
    },
  });
  return rows;
}
