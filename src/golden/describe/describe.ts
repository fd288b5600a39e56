import { groupBy } from '../../collections/collections.js';
import { BLANK_CELL, counted, scientific, singleLine } from '../../results/format-cell.js';
import type { CellDifference, Comparison } from '../compare/comparison.js';
import { storedNumber } from '../stored.js';

const MOST_SHOWN = 10;
const MOST_NAMED = 6;

/** What was compared, and what was not. */
export function describeCoverage({ cellsCompared, tables, passedOver, ignored, notes }: Comparison): string[] {
  const where = tables.size === 1 ? [...tables][0] : counted(tables.size, 'table');
  return [
    `compared ${counted(cellsCompared, 'cell')} in ${where}`,
    ...listed('passed over', passedOver),
    ...listed('ignored by the suite', ignored),
    ...notes,
  ];
}

/** One line that names the first few of the parts, or none if there are no parts. */
export function listed(lead: string, parts: ReadonlySet<string>): string[] {
  if (parts.size === 0) return [];
  const more = parts.size > MOST_NAMED ? `; and ${parts.size - MOST_NAMED} more` : '';
  return [singleLine(`${lead}: ${[...parts].slice(0, MOST_NAMED).join('; ')}${more}`)];
}

/** A failed comparison in a few lines: what is missing, then the worst cells. */
export function describeComparison(comparison: Comparison, headings = ['expected', 'got', 'error']): string[] {
  const { missing, cells, cellsCompared } = comparison;
  const lines = missing.slice(0, MOST_SHOWN).map(singleLine);
  if (missing.length > MOST_SHOWN) lines.push(`and ${missing.length - MOST_SHOWN} more of this kind`);
  if (cells.length === 0) return lines;

  const rows = [
    ['cell', ...headings],
    ...worstOf(cells).map((cell) => [cell.place, cell.expected, cell.got, describeError(cell)].map(singleLine)),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const align = (text: string, column: number): string => text[column ? 'padStart' : 'padEnd'](widths[column]);
  return [
    ...lines,
    `${cells.length} of ${cellsCompared} cells differ${cells.length > MOST_SHOWN ? '; the worst:' : ':'}`,
    ...rows.map((row) => row.map(align).join('  ').trimEnd()),
  ];
}

/** The worst of each table comes before the second worst of any, so that a changed datum shows beside its effects. */
function worstOf(cells: readonly CellDifference[]): CellDifference[] {
  const ranked = cells.toSorted((a, b) => (a.excess === b.excess ? 0 : b.excess - a.excess));
  const leaders = [...groupBy(ranked, ({ table }) => table).values()].map(([worst]) => worst);
  const shown = new Set(leaders.slice(0, MOST_SHOWN));
  for (const cell of ranked) if (shown.size < MOST_SHOWN) shown.add(cell);
  return ranked.filter((cell) => shown.has(cell));
}

function describeError({ error, expected, got }: CellDifference): string {
  const isSlip = expected !== BLANK_CELL && Number.isNaN(storedNumber(expected)) && !Number.isNaN(storedNumber(got));
  if (isSlip) return 'not a number';
  if (!Number.isFinite(error)) return '';
  return storedNumber(expected) === 0 ? `${scientific(error, 2)} absolute` : scientific(error, 2);
}
