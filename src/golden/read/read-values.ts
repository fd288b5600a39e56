import { groupBy } from '../../collections/collections.js';
import { findTable, type Result } from '../../results/table.js';
import { findColumn } from '../compare/pairing.js';
import { isMeantAsNumber, StoredFileError, type StoredTable } from '../stored.js';
import { readSheet, type Sheet, type SheetRow } from './read-sheet.js';

/** The columns that say where a row belongs. */
const ADDRESS = ['deck', 'problem', 'table'];
/** Columns of some tables, and as often the names of remarks. */
const REMARKS = ['source', 'title'];

/**
 * A user's own rows for one deck, and what of them is left out, in words.
 * @param tables those that were asked for. Rows that name no table belong to the only one, or else to the main one.
 */
export function readValues(text: string, results: readonly Result[], tables: readonly string[] = []) {
  const allColumns = results.flatMap((result) => result.tables.flatMap(({ columns }) => columns));
  const known = new Set(allColumns.map(({ name }) => name.toLowerCase()));
  const sheet = readSheet(text, new Set([...known, ...ADDRESS]), 'node,ur,uz');
  const rows = sheet.rows.filter((row) => isOfDeck(row, sheet, results[0].deck));
  if (rows.length === 0) throw new StoredFileError('it has no rows for this deck below its header');
  const passedOver = new Set<string>();
  for (const [index, name] of sheet.header.cells.entries()) {
    const isEmpty = name && !ADDRESS.includes(name) && sheet.rows.every(({ cells }) => !cells[index]);
    if (isEmpty) passedOver.add(`column ${name}, which is empty`);
  }
  for (const row of rows) {
    const strays = row.cells.filter((cell, index): cell is string => cell !== null && !sheet.header.cells[index]);
    if (strays.some(isMeantAsNumber)) throw new StoredFileError(`line ${row.line} has a value under no column name`);
    if (strays.length > 0) passedOver.add(`text under no column name in line ${row.line}`);
  }

  const problems = [...groupBy(rows, (row) => problemOf(row, sheet, results))].map(([problem, own]) => {
    const result = results.find((candidate) => candidate.problem === problem);
    const byTable = groupBy(own, (row) => tableOf(row, sheet, tables) ?? result?.main ?? '');
    const context = { header: sheet.header, result, known, passedOver };
    return { problem, tables: [...byTable].map(([name, rows]) => storedTable(name, rows, context)) };
  });
  return { problems, passedOver };
}

/** The decks in a sheet's column `deck`, each with the first line that names it. */
export function namedDecks(text: string): { name: string; line: number }[] {
  if (!/deck/i.test(text)) return [];
  const sheet = readSheet(text, new Set(ADDRESS), 'deck,node,ur');
  const byName = groupBy(sheet.rows, (row) => cellOf(row, sheet, 'deck'));
  return [...byName].flatMap(([name, [{ line }]]) => (name === null ? [] : [{ name, line }]));
}

/** Paths are the same deck if one ends in the other, as they do when commands are run from different folders. */
export function sameDeck(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => `/${path.replaceAll('\\', '/').replace(/^(\.*\/)+/, '')}`);
  return first.endsWith(second) || second.endsWith(first);
}

interface Context {
  readonly header: SheetRow;
  readonly result: Result | undefined;
  /** The names of the columns of all tables. */
  readonly known: ReadonlySet<string>;
  readonly passedOver: Set<string>;
}

function storedTable(name: string, rows: readonly SheetRow[], context: Context): StoredTable {
  const { header, result, known, passedOver } = context;
  const table = result && findTable(result, name);
  const kept = header.cells.flatMap((column, index) => {
    const cells = rows.flatMap((row) => row.cells[index] ?? []);
    if (!column || ADDRESS.includes(column) || cells.length === 0) return [];
    // A column of remarks is passed over. One that holds a number may be a misspelt name, and is looked for.
    const isNamed = (table && findColumn(table, column)) || (known.has(column) && !REMARKS.includes(column));
    if (isNamed || cells.some(isMeantAsNumber)) return [{ column, index }];
    passedOver.add(`column ${column}`);
    return [];
  });
  const values = kept.filter(({ column }) => !(table && findColumn(table, column)?.key));
  const isBare = ({ cells }: SheetRow): boolean => values.every(({ index }) => !cells[index]);
  for (const { line } of rows.filter(isBare)) passedOver.add(`line ${line}, which has no value`);
  return {
    name,
    columns: kept.map(({ column }) => column),
    rows: rows.map(({ cells }) => kept.map(({ index }) => cells[index] ?? null)),
    complete: false,
  };
}

function isOfDeck(row: SheetRow, sheet: Sheet, deck: string): boolean {
  if (!sheet.header.cells.includes('deck')) return true;
  const name = cellOf(row, sheet, 'deck');
  if (name === null) throw new StoredFileError(`line ${row.line} names no deck`);
  return sameDeck(name, deck);
}

function problemOf(row: SheetRow, sheet: Sheet, results: readonly Result[]): number {
  const cell = cellOf(row, sheet, 'problem');
  if (cell === null && results.length === 1) return 1;
  if (!sheet.header.cells.includes('problem')) {
    throw new StoredFileError('the deck has several problems, so the values need a column "problem"');
  }
  if (cell !== null && Number.isInteger(Number(cell))) return Number(cell);
  throw new StoredFileError(`line ${row.line} has "${cell ?? ''}" where the number of its problem is due`);
}

function tableOf(row: SheetRow, sheet: Sheet, asked: readonly string[]): string | undefined {
  const name = cellOf(row, sheet, 'table')?.toLowerCase();
  if (name !== undefined || asked.length < 2) return name ?? asked[0];
  throw new StoredFileError(`line ${row.line} could belong to ${asked.join(' or ')}: say which in a column "table"`);
}

function cellOf({ cells }: SheetRow, { header }: Sheet, name: string): string | null {
  return cells[header.cells.indexOf(name)] ?? null;
}
