import type { Cell, Column, LazyTable, NumberColumn, TextColumn } from './table.js';

export type ColumnSpec = Omit<NumberColumn, 'values' | 'blank'> | Omit<TextColumn, 'values'>;

type Rows = readonly (readonly Cell[])[];

export const idSpec = (name: string) => ({ name, quantity: 'id' }) as const;
export const textSpec = (name: string) => ({ name, quantity: 'text' }) as const;
export const datumSpec = (name: string) => ({ name, quantity: 'datum' }) as const;
export const idKey = (name: string) => ({ ...idSpec(name), key: true });
export const textKey = (name: string) => ({ ...textSpec(name), key: true });
export const positionKey = (name: string) => ({ name, quantity: 'position', key: true }) as const;

/** The key of a table that has a row for each of several named results. */
export const QUANTITY_COLUMN: ColumnSpec = textKey('quantity');

/** Rows that are given as a function are computed only if the table is wanted. */
export function tableOf(
  name: string,
  heading: string,
  specs: readonly ColumnSpec[],
  rows: Rows | (() => Rows),
): LazyTable {
  return { name, heading, columns: () => columnsFromRows(specs, typeof rows === 'function' ? rows() : rows) };
}

export function unlisted(table: LazyTable): LazyTable {
  return { ...table, unlisted: true };
}

/** Columns from rows of cells, for tables too small to be worth filling in place. A null cell is blank. */
export function columnsFromRows(specs: readonly ColumnSpec[], rows: Rows): Column[] {
  return specs.map((spec, index): Column => {
    const cells = rows.map((row) => row[index] ?? null);
    if (spec.quantity === 'text') return { ...spec, values: cells.map((cell) => String(cell ?? '')) };
    const blank = cells.includes(null) ? Uint8Array.from(cells, (cell) => Number(cell === null)) : undefined;
    const values = new Float64Array(cells.length);
    for (let row = 0; row < cells.length; row++) values[row] = Number(cells[row]);
    return { ...spec, values, blank };
  });
}
