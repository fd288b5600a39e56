import { StoredFileError, storedNumber } from '../stored.js';
import type { Rule } from '../suite.js';
import { readSheet, type SheetRow } from './read-sheet.js';

const COLUMNS = ['deck', 'table', 'column', 'rtol', 'atol', 'ignore', 'status', 'note'];
const ANSWERS = new Map(Object.entries({ yes: true, true: true, no: false, false: false }));
/** Success, a deck that is refused, and an analysis that fails. */
const STATUSES = [0, 2, 3];
const MOST_RULES = 10_000;

/** The rules of a suite: a sheet with any of the columns above, and one rule a row. */
export function readSuite(text: string): Rule[] {
  const { header, rows } = readSheet(text, new Set(COLUMNS), 'deck,table,rtol');
  for (const [index, name] of header.cells.entries()) {
    if (name !== null && !COLUMNS.includes(name)) {
      throw fault(header, `there is no column "${name}"; the columns are ${COLUMNS.join(', ')}`);
    }
    if (name !== null && header.cells.indexOf(name) < index) throw fault(header, `column ${name} stands twice`);
  }
  if (rows.length > MOST_RULES) throw fault(rows[MOST_RULES], `a suite may have ${MOST_RULES} rules`);
  return rows.flatMap((row) => readRule(row, header));
}

function readRule(row: SheetRow, header: SheetRow): Rule[] {
  const stray = row.cells.find((cell, index) => cell !== null && !header.cells[index]);
  if (stray) throw fault(row, `"${stray}" stands under no column name; put a cell that holds a comma in quotes`);
  const cell = (name: string): string | undefined => row.cells[header.cells.indexOf(name)] ?? undefined;
  if (COLUMNS.every((name) => name === 'note' || cell(name) === undefined)) return [];
  const parsed = <Value>(name: string, expected: string, parse: (text: string) => Value | undefined) => {
    const text = cell(name);
    const value = text === undefined ? undefined : parse(text);
    if (text !== undefined && value === undefined) throw fault(row, `${name} is "${text}"; expected ${expected}`);
    return value;
  };
  const [deck, table, column] = ['deck', 'table', 'column'].map((name) =>
    cell(name) === '*' ? undefined : cell(name),
  );
  const [rtol, atol] = ['rtol', 'atol'].map((name) => parsed(name, 'a number, zero or above', notNegative));
  const ignore = parsed('ignore', 'yes or no', (text) => ANSWERS.get(text.toLowerCase()));
  const status = parsed('status', '0, 2 or 3', (text) => STATUSES.find((known) => known === Number(text)));
  const rule = { line: row.line, deck, table, column, rtol, atol, ignore, status };
  const reason = flawOf(rule);
  if (reason) throw fault(row, reason);
  return [rule];
}

function flawOf({ deck, table, column, rtol, atol, ignore, status }: Rule): string | undefined {
  const hasTolerance = rtol !== undefined || atol !== undefined;
  const isNarrow = table !== undefined || column !== undefined;
  if (!hasTolerance && ignore === undefined && status === undefined)
    return 'it sets none of rtol, atol, ignore and status';
  if (ignore && !isNarrow) return 'ignore needs a table or a column, or nothing would be compared';
  if (ignore && hasTolerance) return 'it gives a tolerance to what it ignores';
  if (status !== undefined && isNarrow)
    return 'a status belongs to a whole deck, so give it a line with no table or column';
  if (status && deck === undefined) return 'a status needs a deck';
  return undefined;
}

function notNegative(text: string): number | undefined {
  const value = storedNumber(text);
  return value >= 0 ? value : undefined;
}

function fault({ line }: SheetRow, reason: string): StoredFileError {
  return new StoredFileError(`line ${line}: ${reason}`);
}
