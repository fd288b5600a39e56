import { BLANK_CELL, singleLine } from '../../results/format-cell.js';
import { type Column, cellAt, type Table } from '../../results/table.js';
import { roundingOf, storedNumber } from '../stored.js';
import { atLeastDefault, judgeFor, type Tolerance } from '../tolerance.js';

export type StoredRow = readonly (string | null)[];

/** A fresh column, the place of its cells in the stored rows, and how the two are compared. */
export interface Pairing {
  readonly column: Column;
  readonly index: number;
  /** How far a stored cell lies from the fresh one, in units of what is allowed. */
  excess(stored: string, row: number): number;
}

export function pair(column: Column, index: number, table: Table, tolerance: Tolerance): Pairing {
  if (column.quantity === 'text') {
    const excess = (stored: string, row: number): number => {
      const [old, fresh] = [stored, column.values[row]].map(comparableText);
      // A later release may say more of a place, after a comma.
      return old === fresh || (column.name === 'at' && fresh.startsWith(`${old}, `)) ? 0 : Infinity;
    };
    return { column, index, excess };
  }
  const judge = judgeFor(column, table, tolerance);
  const judgeZero = tolerance.digits ? judgeFor(column, table, atLeastDefault(tolerance)) : judge;
  const excess = (stored: string, row: number): number => {
    if (cellAt(column, row) === null) return stored === BLANK_CELL ? 0 : Infinity;
    const expected = storedNumber(stored);
    if (Number.isNaN(expected)) return Infinity;
    const rounding = tolerance.digits ? roundingOf(stored) : 0;
    return rounding > 0 ? judge(expected, row, rounding) : judgeZero(expected, row);
  };
  return { column, index, excess };
}

/** Those of the stored columns that the table has. */
export function pairAll(names: readonly string[], table: Table, tolerance: Tolerance): Pairing[] {
  return names.flatMap((name, index) => {
    const column = findColumn(table, name);
    return column ? [pair(column, index, table, tolerance)] : [];
  });
}

export function findColumn(table: Table, name: string): Column | undefined {
  return table.columns.find((column) => column.name.toLowerCase() === name.toLowerCase());
}

/** The row with the fewest cells that differ from the stored ones; of equals, the first. */
export function mostAlike(rows: readonly number[], cells: StoredRow, pairings: readonly Pairing[]): number {
  const counts = rows.map((row) => pairings.filter((pairing) => !fits(cells, pairing, row)).length);
  return rows[counts.indexOf(counts.reduce((least, count) => Math.min(least, count)))];
}

export function fits(cells: StoredRow, { index, excess }: Pairing, row: number): boolean {
  const cell = cells[index];
  return cell === null || excess(cell, row) <= 1;
}

export function comparableText(text: string): string {
  return singleLine(text).toUpperCase() || BLANK_CELL;
}

/** The stored key columns. Where some are missing, positions and a load factor stand in for them. */
export function keysAmong(pairings: readonly Pairing[], table: Table): Pairing[] {
  const keys = pairings.filter(({ column }) => column.key);
  if (keys.length === table.columns.filter(({ key }) => key).length) return keys;
  const places = pairings.filter(({ column }) => column.key || column.quantity === 'position');
  const states = pairings.filter((pairing) => places.includes(pairing) || pairing.column.quantity === 'factor');
  // A factor with nothing beside it is the result, as in a table of buckling loads.
  return states.length < pairings.length ? states : places;
}
