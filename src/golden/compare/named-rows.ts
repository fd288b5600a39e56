import { rowCount, type Table } from '../../results/table.js';
import { comparableText, type Pairing, type StoredRow } from './pairing.js';

/** The tables to which a later release may add rows, and the columns that name those rows. */
const GROWING_TABLES = ['summary', 'extremes', 'accuracy'];
const NAMING_COLUMNS = ['quantity', 'extreme'];

/** The fresh rows whose names no stored row has, each with its name. */
export function addedRows(stored: readonly StoredRow[], keys: readonly Pairing[], table: Table): Map<number, string> {
  const added = new Map<number, string>();
  const naming = keys.filter(({ column }) => NAMING_COLUMNS.includes(column.name));
  if (!GROWING_TABLES.includes(table.name) || naming.length === 0 || stored.length === 0) return added;
  const known = new Set(stored.map((cells) => comparableText(naming.map(({ index }) => cells[index]).join(' '))));
  for (let row = 0; row < rowCount(table); row++) {
    const name = naming.map(({ column }) => column.values[row]).join(' ');
    if (!known.has(comparableText(name))) added.set(row, name);
  }
  return added;
}
