/** Rows of a summary that are read off a table of results. */

import { BLANK_CELL, formatCell } from '../../../results/format-cell.js';
import { type Column, type LazyTable, noiseAt } from '../../../results/table.js';
import { rowOfPeak, type SummaryRow, TIE } from './summary.js';

/**
 * The value of largest size in each of these columns, at the place that the table's keys name.
 * @param label the name of a column's row
 */
export function largestIn(
  table: LazyTable,
  names: readonly string[],
  label = (name: string) => `peak ${name}`,
): SummaryRow[] {
  const columns = table.columns();
  const keys = columns.filter(({ key }) => key);
  return columns.flatMap((column) => {
    if (column.quantity === 'text' || !names.includes(column.name)) return [];
    const row = rowOfLargest(column.values, (row) => noiseAt(column, row));
    if (column.values.length === 0 || column.blank?.[row]) return [];
    return [summaryRow(label(column.name), column.values[row], noiseAt(column, row), placeAt(keys, row))];
  });
}

/** Of a table that has a row for each `quantity` and place: the `value` of largest size for each quantity. */
export function largestByQuantity(table: LazyTable): SummaryRow[] {
  const columns = table.columns();
  const [names, values] = ['quantity', 'value'].map((wanted) => columns.find(({ name }) => name === wanted));
  if (names?.quantity !== 'text' || !values || values.quantity === 'text') return [];
  const places = columns.filter((column) => column !== names && column !== values);
  return [...new Set(names.values)].flatMap((name) => {
    const rows = [...names.values.keys()].filter((row) => names.values[row] === name && !values.blank?.[row]);
    if (rows.length === 0) return [];
    const own = rows.map((row) => values.values[row]);
    const row = rows[rowOfLargest(own, (k) => noiseAt(values, rows[k]))];
    return [summaryRow(`peak ${name}`, values.values[row], noiseAt(values, row), placeAt(places, row))];
  });
}

/** Of two that differ only in sign it is the positive one, so that the value does not follow the order of the cards. */
export function rowOfLargest(values: ArrayLike<number>, noiseOf: (row: number) => number): number {
  const [high, low] = [1, -1].map((sign) => rowOfPeak(values, noiseOf, (value) => sign * value));
  return values[high.row] >= (1 - TIE) * low.lowerBound ? high.row : low.row;
}

/** Round-off has no place. */
export function summaryRow(quantity: string, value: number, noise: number, at: string): SummaryRow {
  return { quantity, value, noise, at: Math.abs(value) > noise ? at : '' };
}

function placeAt(columns: readonly Column[], row: number): string {
  const cells = columns.map((column) => [column.name, formatCell(column, row)]);
  return cells.flatMap(([name, cell]) => (cell === BLANK_CELL ? [] : [`${name} ${cell}`])).join(', ');
}
