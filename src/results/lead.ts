/** What a reader needs first of a problem, as plain data. The listing and the report open with it. */

import { groupBy } from '../collections/collections.js';
import { type Column, type Lead, noiseAt, rowCount, type Table } from './table.js';

/** A warning or an error, as far as a lead needs it. */
interface Said {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly message: string;
  readonly hint?: string;
  readonly location?: { readonly line: number; readonly card?: string };
}

/** Of these the least value over the cases governs, and of all others the largest in size. */
const LEAST_GOVERNS = /^(lowest|least)\b|\bfactor\b/;

/** @param unlistedEchoes the names of the echoes that are too long for the listing */
export function leadOf(tables: readonly Table[], said: readonly Said[], unlistedEchoes: readonly string[]): Lead {
  const named = (name: string) => tables.find((table) => table.name === name);
  const [summary, accuracy] = [named('summary'), named('accuracy')];
  const remarks = said.map(({ severity, code, message, hint, location }) => {
    return { severity, code, message, hint, line: location?.line, card: location?.card };
  });
  return {
    governing: summary ? governingRows(summary, textsOf(named('input-combine'), 'id')) : [],
    accuracy: accuracy && worstEstimate(accuracy),
    remarks,
    unlistedEchoes,
  };
}

/** One row for each quantity. Where there are combinations, a case alone is no design state, and does not govern. */
function governingRows(summary: Table, combinations: readonly string[]): Lead['governing'] {
  const values = columnOf(summary, 'value');
  if (!values || values.quantity === 'text') return [];
  const [quantities, places, cases] = ['quantity', 'at', 'case'].map((name) => textsOf(summary, name));
  const rows = Array.from({ length: rowCount(summary) }, (_, row) => {
    const value = Math.abs(values.values[row]) > noiseAt(values, row) ? values.values[row] : 0;
    return { quantity: quantities[row], value, at: (value !== 0 && places[row]) || '', case: cases[row] ?? '' };
  }).filter((_, row) => !values.blank?.[row]);
  return [...groupBy(rows, ({ quantity }) => quantity)].map(([quantity, rivals]) => {
    const combined = rivals.filter((row) => combinations.includes(row.case));
    const severity = (value: number): number => (LEAST_GOVERNS.test(quantity) ? -value : Math.abs(value));
    return (combined.length > 0 ? combined : rivals).reduce((a, b) => (severity(b.value) > severity(a.value) ? b : a));
  });
}

function worstEstimate(accuracy: Table): Lead['accuracy'] {
  const errors = columnOf(accuracy, 'estimated_error');
  if (!errors || errors.quantity === 'text' || errors.values.length === 0) return undefined;
  let worst = 0;
  for (let row = 1; row < errors.values.length; row++) if (errors.values[row] > errors.values[worst]) worst = row;
  const [quantity, inCase] = ['quantity', 'case'].map((name) => textsOf(accuracy, name)[worst] ?? '');
  return { error: errors.values[worst], quantity, case: inCase };
}

function columnOf(table: Table | undefined, name: string): Column | undefined {
  return table?.columns.find((column) => column.name === name);
}

/** None, if there is no such column of text. */
export function textsOf(table: Table | undefined, name: string): readonly string[] {
  const column = columnOf(table, name);
  return column?.quantity === 'text' ? column.values : [];
}
