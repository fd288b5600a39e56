import { rowCount, type Table } from '../../results/table.js';
import { storedNumber } from '../stored.js';
import { comparableText, type Pairing, type StoredRow } from './pairing.js';

/** Closer than this, in units of the tolerance, two keys are the same number printed twice. */
const SAME_KEY = 1e-3;

/** The tables to which a later release may add rows, and the columns that name those rows. */
const GROWING_TABLES = ['summary', 'extremes', 'accuracy'];
const NAMING_COLUMNS = ['quantity', 'extreme'];

/** The rows that can match one stored key cell. */
type Index = (cell: string) => ArrayLike<number>;

/** Finds stored rows in a fresh table by their keys, without reading the whole table for each. */
export class RowFinder {
  private indexes: Index[] | undefined;
  private readonly everyRow: Int32Array;

  constructor(
    private readonly keys: readonly Pairing[],
    table: Table,
  ) {
    this.everyRow = new Int32Array(rowCount(table)).map((_, row) => row);
  }

  isAt(stored: StoredRow, row: number): boolean {
    return row < this.everyRow.length && this.excess(stored, row) <= SAME_KEY;
  }

  /** The rows whose keys lie nearest to the stored ones, within the tolerance: one, unless keys are missing. */
  nearest(stored: StoredRow): number[] {
    let rows: number[] = [];
    let least = Infinity;
    for (const row of Array.from(this.candidates(stored))) {
      const excess = this.excess(stored, row);
      if (excess > 1) continue;
      if (excess < least - SAME_KEY) [rows, least] = [[], excess];
      if (excess <= least + SAME_KEY) rows.push(row);
    }
    return rows;
  }

  /** Those of the key that leaves the fewest. */
  private candidates(stored: StoredRow): ArrayLike<number> {
    this.indexes ??= this.keys.map((key) => indexOf(key, this.everyRow));
    return this.indexes.reduce((fewest: ArrayLike<number>, rowsOf, key) => {
      const cell = stored[this.keys[key].index];
      const rows = cell === null ? fewest : rowsOf(cell);
      return rows.length < fewest.length ? rows : fewest;
    }, this.everyRow);
  }

  private excess(stored: StoredRow, row: number): number {
    let worst = 0;
    for (const { index, excess } of this.keys) {
      const cell = stored[index];
      if (cell !== null) worst = Math.max(worst, excess(cell, row));
      if (worst > 1) break;
    }
    return worst;
  }
}

function indexOf({ column, excess }: Pairing, everyRow: Int32Array): Index {
  if (column.quantity === 'text') {
    const rowsByText = new Map(column.values.map((text): [string, number[]] => [comparableText(text), []]));
    for (const row of everyRow) rowsByText.get(comparableText(column.values[row]))?.push(row);
    return (cell) => rowsByText.get(comparableText(cell)) ?? [];
  }
  // In such a column the rows that match need not lie together once it is sorted.
  if (column.period || column.blank || typeof column.noise === 'object') return () => everyRow;
  const { values } = column;
  const sorted = everyRow.toSorted((a, b) => values[a] - values[b]);
  return (cell) => {
    const wanted = storedNumber(cell);
    const fits = (row: number): boolean => excess(cell, row) <= 1;
    const first = firstWhere(sorted, (row) => values[row] >= wanted || fits(row));
    const end = firstWhere(sorted, (row) => values[row] > wanted && !fits(row));
    return sorted.subarray(first, end);
  };
}

/** By bisection, for a test that stays true once it is. */
function firstWhere(rows: Int32Array, test: (row: number) => boolean): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(rows[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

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
