import { BLANK_CELL, formatCell } from '../../results/format-cell.js';
import { rowCount } from '../../results/table.js';
import { type StoredTable, storedNumber } from '../stored.js';
import { ignoresColumn, type Rule, toleranceOf } from '../suite.js';
import { atLeastDefault, distance } from '../tolerance.js';
import type { Comparison } from './comparison.js';
import { findColumn, keysAmong, mostAlike, type Pairing, pair, pairAll, type StoredRow } from './pairing.js';
import { type Columns, isPlace, isPlaceOfZero, type Judged, peaksAlike } from './peak-places.js';
import { addedRows, RowFinder } from './row-finder.js';

interface Subject extends Judged {
  readonly rules: readonly Rule[];
  /** Its problem and name, in words. */
  readonly place: string;
}

/** After this many rows that cannot be found, the verdict is plain. */
const MOST_LOST_ROWS = 5;

export function compareTable(stored: StoredTable, subject: Subject, into: Comparison): void {
  const { table, place } = subject;
  const columns = pairColumns(stored, subject, into);
  const { keys } = columns;
  const added = stored.complete ? addedRows(stored.rows, keys, table) : new Map<number, string>();
  for (const name of added.values()) into.passedOver.add(`row "${name}" of ${table.name}`);
  if (stored.complete && stored.rows.length !== rowCount(table) - added.size) {
    into.missing.push(`${place}: ${rowCount(table)} rows, where ${stored.rows.length} were stored`);
  }

  const finder = new RowFinder(keys, table);
  const roughFinder = subject.limit.digits ? new RowFinder(roundedKeys(keys, subject), table) : undefined;
  const isWhole = stored.complete && stored.rows.length === rowCount(table);
  const found = new Uint8Array(rowCount(table));
  for (const row of added.keys()) found[row] = 1;
  let lost = 0;
  for (const [index, cells] of stored.rows.entries()) {
    let rows = isWhole && finder.isAt(cells, index) ? [index] : finder.nearest(cells);
    if (rows.length === 0 && roughFinder) rows = roughFinder.nearest(cells);
    if (stored.complete && rows.length > 1) rows = [closestOf(rows, found, cells, columns.values)];
    const before = into.cells.length;
    for (const row of rows) {
      found[row] = 1;
      compareRow(cells, row, columns, subject, into);
    }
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

function pairColumns(stored: StoredTable, { table, limit, rules, place }: Subject, into: Comparison): Columns {
  const isIgnored = (name: string): boolean => {
    const ignored = ignoresColumn(rules, table.name, name);
    if (ignored) into.ignored.add(`column ${name} of ${table.name}`);
    return ignored;
  };
  for (const name of stored.columns) {
    if (findColumn(table, name) || isIgnored(name)) continue;
    into.missing.push(`${place}: there is no column ${name}, only ${table.columns.map((c) => c.name).join(', ')}`);
  }
  // A tight tolerance is meant for results; it must not lose the rows whose printed keys are rounded.
  const pairings = pairAll(stored.columns, table, atLeastDefault({ rtol: limit.rtol, atol: 0 }));
  for (const column of stored.complete ? table.columns : []) {
    if (pairings.some((pairing) => pairing.column === column) || isIgnored(column.name)) continue;
    into.passedOver.add(`column ${column.name} of ${table.name}`);
  }
  const keys = keysAmong(pairings, table);
  const values = pairings
    .filter((pairing) => !keys.includes(pairing) && !isIgnored(pairing.column.name))
    .map(({ column, index }) => pair(column, index, table, toleranceOf(rules, table.name, column.name, limit)));
  return { keys, values };
}

/** Keys that may have been typed to fewer digits than the table has. */
function roundedKeys(keys: readonly Pairing[], { table, limit }: Subject): Pairing[] {
  return keys.map(({ column, index }) => pair(column, index, table, { ...limit, atol: 0 }));
}

/** Of several rows with the same keys, a listing's row stands for one: the most like it that is not yet taken. */
function closestOf(rows: readonly number[], taken: Uint8Array, cells: StoredRow, values: readonly Pairing[]): number {
  const free = rows.filter((row) => !taken[row]);
  return free.length > 0 ? mostAlike(free, cells, values) : rows[0];
}

function compareRow(cells: StoredRow, row: number, columns: Columns, subject: Subject, into: Comparison): void {
  const { table } = subject;
  let differing: Pairing[] = [];
  for (const pairing of columns.values) {
    const { column, index, excess } = pairing;
    const expected = cells[index];
    if (expected === null || isPlaceOfZero(table, column, row)) continue;
    into.cellsCompared++;
    into.tables.add(table.name);
    // A listing keeps only so many digits, and no tolerance can ask for more.
    if (!(excess(expected, row) <= 1) && formatCell(column, row) !== expected) differing.push(pairing);
  }
  const onlyMoved = differing.length > 0 && differing.every(({ column }) => isPlace(table, column));
  if (onlyMoved && peaksAlike({ cells, row, differing, ...columns }, subject)) {
    into.notes.add('equal peaks lie at other places');
    into.cellsCompared -= differing.length;
    differing = [];
  }
  for (const pairing of differing) {
    const place = `${subject.place}, ${describeRow(cells, columns.keys)}: ${pairing.column.name}`;
    into.cells.push({ table: table.name, place, ...difference(cells[pairing.index] ?? '', pairing, row) });
  }
}

function difference(expected: string, { column, excess }: Pairing, row: number) {
  const got = formatCell(column, row);
  const wanted = storedNumber(expected);
  const error =
    column.quantity === 'text' || got === BLANK_CELL
      ? Number.NaN
      : distance(wanted, column.values[row], column.period) / (Math.abs(wanted) || 1);
  return { expected, got, error, excess: excess(expected, row) };
}

function describeRow(cells: StoredRow, keys: readonly Pairing[]): string {
  const given = keys.filter(({ index }) => cells[index] !== null && cells[index] !== BLANK_CELL);
  return given.map(({ column, index }) => `${column.name} ${cells[index]}`).join(', ') || 'a row with no key';
}
