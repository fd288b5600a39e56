import { BLANK_CELL, formatCell } from '../tables/format-cell.js';
import { findTable, type Result, rowCount, type Table } from '../tables/table.js';
import { addedRows } from './named-rows.js';
import { keysAmong, type Pairing, pair, printsAs, type StoredRow } from './pairing.js';
import { RowFinder } from './row-finder.js';
import { StoredFileError, type StoredProblem, type StoredTable, storedNumber } from './stored.js';
import { DEFAULT_TOLERANCE, distance, type Tolerance } from './tolerance.js';

export interface CellDifference {
  readonly table: string;
  /** Problem, table, row and column, in words. */
  readonly place: string;
  readonly expected: string;
  readonly got: string;
  /** Relative to the expected value, or absolute where that is zero. NaN for text. */
  readonly error: number;
  /** The difference in units of what is allowed, by which cells are ranked. */
  readonly excess: number;
}

export interface Comparison {
  cellsCompared: number;
  /** Problems, tables, columns and rows that are not as stored. */
  readonly missing: string[];
  readonly cells: CellDifference[];
  /** What the run has and the stored file lacks. */
  readonly passedOver: string[];
}

/** After this many rows that cannot be found, the verdict is plain. */
const MOST_LOST_ROWS = 5;

export function agrees({ missing, cells }: Comparison): boolean {
  return missing.length === 0 && cells.length === 0;
}

/** Compares all that is stored with the fresh results. Tables and columns that were not stored are no difference. */
export function compare(stored: readonly StoredProblem[], results: readonly Result[], limit: Tolerance): Comparison {
  const comparison: Comparison = { cellsCompared: 0, missing: [], cells: [], passedOver: [] };
  for (const { problem, tables } of stored) {
    const result = results.find((candidate) => candidate.problem === problem);
    if (!result) comparison.missing.push(`problem ${problem} is gone`);
    for (const expected of result ? tables : []) {
      const place = `${results.length > 1 ? `problem ${problem}, ` : ''}${expected.name}`;
      const table = result && findTable(result, expected.name);
      if (table) compareTable(expected, table, limit, place, comparison);
      else comparison.missing.push(`${place}: the table is gone`);
    }
  }
  const isListing = stored.every(({ tables }) => tables.every(({ complete }) => complete));
  for (const { problem } of isListing ? results : []) {
    if (!stored.some((known) => known.problem === problem)) comparison.missing.push(`problem ${problem} is new`);
  }
  if (comparison.cellsCompared === 0 && agrees(comparison)) throw new StoredFileError('it holds no value to compare');
  return comparison;
}

function compareTable(stored: StoredTable, table: Table, limit: Tolerance, place: string, into: Comparison): void {
  const pairings = stored.columns.flatMap((name, index) => {
    const column = table.columns.find((candidate) => candidate.name.toLowerCase() === name.toLowerCase());
    if (column) return [pair(column, index, table, limit)];
    into.missing.push(`${place}: there is no column ${name}, only ${table.columns.map((c) => c.name).join(', ')}`);
    return [];
  });
  const keyColumns = keysAmong(pairings, table);
  const values = pairings.filter((pairing) => !keyColumns.includes(pairing));
  // A tight tolerance is meant for results; it must not lose the rows whose printed keys are rounded.
  const keyLimit = { rtol: Math.max(limit.rtol, DEFAULT_TOLERANCE.rtol), atol: 0 };
  const keys = keyColumns.map(({ column, index }) => pair(column, index, table, keyLimit));

  const added = stored.complete ? addedRows(stored.rows, keys, table) : new Map<number, string>();
  for (const name of new Set(added.values())) into.passedOver.push(`${place}: row ${name}`);
  if (stored.complete && stored.rows.length !== rowCount(table) - added.size) {
    into.missing.push(`${place}: ${rowCount(table)} rows, where ${stored.rows.length} were stored`);
  }

  const finder = new RowFinder(keys, table);
  const isWhole = stored.complete && stored.rows.length === rowCount(table);
  const found = new Uint8Array(rowCount(table));
  for (const row of added.keys()) found[row] = 1;
  let lost = 0;
  for (const [index, cells] of stored.rows.entries()) {
    const rows = isWhole && finder.isAt(cells, index) ? [index] : finder.nearest(cells);
    const before = into.cells.length;
    for (const row of rows) found[row] = 1;
    for (const row of rows)
      compareRow(cells, row, values, table.name, () => `${place}, ${describeRow(cells, keys)}`, into);
    if (rows.length > 1 && into.cells.length > before) {
      const names = table.columns.flatMap(({ key, name }) => (key ? [name] : [])).join(', ');
      into.missing.push(`${place}: ${describeRow(cells, keys)} fits ${rows.length} rows; the keys are ${names}`);
    }
    if (rows.length > 0) continue;
    into.missing.push(`${place}: there is no row with ${describeRow(cells, keys)}`);
    if (++lost === MOST_LOST_ROWS) return;
  }
  const unmatched = stored.complete ? found.indexOf(0) : -1;
  if (unmatched < 0) return;
  const names = keys.map(({ column }) => `${column.name} ${formatCell(column, unmatched)}`).join(', ');
  into.missing.push(`${place}: no row was stored with ${names || 'these values'}`);
}

function compareRow(
  cells: StoredRow,
  row: number,
  values: readonly Pairing[],
  table: string,
  place: () => string,
  into: Comparison,
): void {
  for (const { column, index, excess: judge } of values) {
    const expected = cells[index];
    if (expected === null) continue;
    into.cellsCompared++;
    const excess = judge(expected, row);
    if (excess <= 1 || printsAs(expected, column, row)) continue;
    const got = formatCell(column, row);
    const wanted = storedNumber(expected);
    const error =
      column.quantity === 'text' || got === BLANK_CELL
        ? Number.NaN
        : distance(wanted, column.values[row], column.period) / (Math.abs(wanted) || 1);
    into.cells.push({ table, place: `${place()}: ${column.name}`, expected, got, error, excess });
  }
}

function describeRow(cells: StoredRow, keys: readonly Pairing[]): string {
  const given = keys.filter(({ index }) => cells[index] !== null && cells[index] !== BLANK_CELL);
  return given.map(({ column, index }) => `${column.name} ${cells[index]}`).join(', ') || 'a row with no key';
}
