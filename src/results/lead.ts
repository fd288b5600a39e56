/** What a reader needs first of a problem, as plain data. The listing and the report open with it. */

import { type Column, type Lead, noiseAt, type Table } from './table.js';

/** A warning or an error, as far as a lead needs it. */
interface Said {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly message: string;
  readonly hint?: string;
  readonly location?: { readonly line: number; readonly card?: string };
}

/** @param unlistedEchoes the names of the echoes that are too long for the listing */
export function leadOf(tables: readonly Table[], said: readonly Said[], unlistedEchoes: readonly string[]): Lead {
  const named = (name: string) => tables.find((table) => table.name === name);
  const [summary, accuracy] = [named('summary'), named('accuracy')];
  const remarks = said.map(({ severity, code, message, hint, location }) => {
    return { severity, code, message, hint, line: location?.line, card: location?.card };
  });
  return {
    governing: summary ? governingRows(summary) : [],
    accuracy: accuracy && worstEstimate(accuracy),
    remarks,
    unlistedEchoes,
  };
}

function governingRows(summary: Table): Lead['governing'] {
  const values = columnOf(summary, 'value');
  if (!values || values.quantity === 'text') return [];
  const [quantities, places, cases] = ['quantity', 'at', 'case'].map((name) => textsOf(summary, name));
  return quantities.map((quantity, row) => {
    const value = Math.abs(values.values[row]) > noiseAt(values, row) ? values.values[row] : 0;
    return { quantity, value, at: places[row] ?? '', case: cases[row] ?? '' };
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
