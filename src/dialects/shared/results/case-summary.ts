/** Which case governs each row of the summary. */

import { groupBy } from '../../../collections/collections.js';
import type { LazyTable } from '../../../results/table.js';
import type { Results } from './results.js';
import { type SummaryRow, summaryTable } from './summary.js';

interface Summarised extends Pick<Results, 'summary' | 'peaks'> {
  readonly case: string;
  readonly isPart?: boolean;
}

/** Values this close tie, and the first case is named. */
const TIE = 1e-9;

/**
 * One row a quantity. Of a quantity named "greatest …" the largest governs, and of a factor on the loads or a quantity
 * named "lowest …" the least. Any other has no order: it stands once if the cases agree, and otherwise once for each.
 */
export function governingRows(results: readonly Summarised[]): SummaryRow[] {
  const rows = rowsOf(results.filter(({ isPart }) => !isPart));
  return [...groupBy(rows, ({ quantity }) => quantity)].flatMap(([quantity, own]) => {
    if (/^(greatest|peak) /.test(quantity)) return highest(own, Math.abs);
    if (quantity === 'factor for reversed loads') return highest(own, (value) => -Math.abs(value));
    // A negative factor is for the reversed loads, and so governs only if there is no other.
    const isLeast = /^lowest |factor( \d+| that \w+)?$/.test(quantity);
    if (isLeast) return highest(own, (value) => (value === 0 ? Number.MAX_VALUE : value > 0 ? 1 / value : value));
    return own.length > 1 && own.every(({ value }) => value === own[0].value) ? [{ ...own[0], case: '' }] : own;
  });
}

export function hasSummary({ summary = [], peaks }: Summarised): boolean {
  return summary.length > 0 || peaks !== undefined;
}

/** None if the summary says it all. */
export function caseSummaryTable(results: readonly Summarised[]): LazyTable[] {
  const own = results.filter((found) => found.case !== '' && hasSummary(found));
  if (new Set(own.map((found) => found.case)).size < 2) return [];
  const table = summaryTable({ heading: 'The rows of the summary for each case and combination' }, () => rowsOf(own));
  return [{ ...table, name: 'case-summary' }];
}

function rowsOf(results: readonly Summarised[]): SummaryRow[] {
  return results.flatMap(({ peaks, summary = [], case: id }) =>
    [...summary, ...(peaks?.() ?? [])].map((row) => ({ ...row, case: id })),
  );
}

function highest(rows: readonly SummaryRow[], rank: (value: number) => number): SummaryRow[] {
  const most = Math.max(...rows.map(({ value }) => rank(value)));
  return [rows.find(({ value }) => rank(value) >= most - TIE * Math.abs(most)) ?? rows[0]];
}
