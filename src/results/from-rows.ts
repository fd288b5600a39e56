import type { Cell, Column, NumberColumn, TextColumn } from './table.js';

export type ColumnSpec = Omit<NumberColumn, 'values' | 'blank'> | Omit<TextColumn, 'values'>;

/** Columns from rows of cells, for tables too small to be worth filling in place. A null cell is blank. */
export function columnsFromRows(specs: readonly ColumnSpec[], rows: readonly (readonly Cell[])[]): Column[] {
  return specs.map((spec, index): Column => {
    const cells = rows.map((row) => row[index] ?? null);
    if (spec.quantity === 'text') return { ...spec, values: cells.map((cell) => String(cell ?? '')) };
    const blank = cells.includes(null) ? Uint8Array.from(cells, (cell) => Number(cell === null)) : undefined;
    return { ...spec, values: Float64Array.from(cells, Number), blank };
  });
}
