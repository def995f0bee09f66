import { InputError } from '@jsd/core';
import { findColumns, type Row, readTable } from '../input/csv.ts';

const HEADINGS = { id: /^(account|user)?id$/, type: /^(account|user)?type$/ };
const BY_POSITION = { id: 0, type: 1 };

// Gerrit's ids start at 1000000, which a spreadsheet may show as 1,000,000 or 1000000.00.
const ACCOUNT_ID = /^(\d+|\d{1,3}(?:[,.'’\s]\d{3}){2,})(?:[.,]00?)?$/;

/** The type of each account in a CSV file of ids and types. The last row for an id wins. */
export async function readUserTypes(path: string): Promise<Map<number, string>> {
  const isData = ({ cells }: Row) => accountIdOf(cells[0]) !== undefined && Boolean(cells[1]);
  const rows = await readTable(path, (row) => Boolean(findColumns(row, HEADINGS)) || isData(row));
  if (rows?.[0] === undefined) {
    throw new InputError(
      `${path} has no user types. It needs the header id,type and rows such as 1000042,bot.`,
    );
  }
  const named = findColumns(rows[0], HEADINGS);
  const columns = named ?? BY_POSITION;
  const userTypes = new Map<number, string>();
  for (const { line, cells } of rows.slice(named ? 1 : 0)) {
    const id = accountIdOf(cells[columns.id]);
    if (id === undefined) {
      throw new InputError(
        `${path}:${line} has "${cells[columns.id] ?? ''}" for an id. Write the account's number in plain digits.`,
      );
    }
    const type = cells[columns.type];
    if (type) userTypes.set(id, type);
    else userTypes.delete(id);
  }
  return userTypes;
}

function accountIdOf(cell = ''): number | undefined {
  const digits = ACCOUNT_ID.exec(cell)?.[1];
  return digits === undefined ? undefined : Number(digits.replace(/\D/g, ''));
}
