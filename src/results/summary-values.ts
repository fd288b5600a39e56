import { findTable, noiseAt, type Result } from './table.js';

/** The value of each row of a result's summary, in which round-off is the zero that it stands for. */
export function summaryValues(result: Result): Map<string, number> {
  const columns = findTable(result, 'summary')?.columns ?? [];
  const [names, values] = ['quantity', 'value'].map((wanted) => columns.find(({ name }) => name === wanted));
  if (names?.quantity !== 'text' || !values || values.quantity === 'text') return new Map();
  const rows = names.values.flatMap((name, row): [string, number][] => {
    const value = values.values[row];
    return values.blank?.[row] ? [] : [[name, Math.abs(value) > noiseAt(values, row) ? value : 0]];
  });
  return new Map(rows);
}
