import { type ColumnSpec, columnsFromRows, QUANTITY_COLUMN, textKey, textSpec } from '../../../results/from-rows.js';
import { type LazyTable, type NumberColumn, noiseAt, type Quantity } from '../../../results/table.js';

export interface SummaryRow {
  readonly quantity: string;
  readonly value: number;
  readonly at?: string;
  /** In a deck with load cases: the id of the row's case or combination, or '' if it has none. */
  readonly case?: string;
  /** Below this size the value is round-off. */
  readonly noise?: number;
}

export interface SummaryStyle {
  readonly heading: string;
}

export interface Peak extends Required<Omit<SummaryRow, 'case'>> {
  /** The true peak is at least this, whatever the round-off. */
  readonly lowerBound: number;
}

/** Values this close, relative to a peak, tie with it. They print alike, and the first of them is named. */
export const TIE = 1e-7;
const WITHOUT_PEAKS: readonly Quantity[] = ['id', 'factor', 'position', 'angle'];

export function summaryTable({ heading }: SummaryStyle, rowsOf: () => readonly SummaryRow[]): LazyTable {
  const columns = () => {
    const rows = rowsOf();
    const hasNoise = rows.some((row) => row.noise !== undefined);
    const noise = hasNoise ? Float64Array.from(rows, (row) => row.noise ?? 0) : undefined;
    const specs: ColumnSpec[] = [QUANTITY_COLUMN, { name: 'value', quantity: 'mixed', noise }, textSpec('at')];
    if (rows.some((row) => row.case !== undefined)) specs.push(textKey('case'));
    const cells = rows.map((row) => [row.quantity, row.value, row.at ?? '', row.case ?? '']);
    return columnsFromRows(specs, cells);
  };
  return { name: 'summary', heading, columns };
}

/** The peak of each column of results, at the place that the key columns name. */
export function peaksOf(columns: readonly NumberColumn[]): Peak[] {
  const keys = columns.filter(({ key }) => key);
  return columns.filter(({ quantity }) => !WITHOUT_PEAKS.includes(quantity)).map((column) => peakOf(column, keys));
}

function peakOf(column: NumberColumn, keys: readonly NumberColumn[]): Peak {
  const { name, values } = column;
  const { row, lowerBound } = rowOfPeak(values, (row) => noiseAt(column, row), rankingFor(name));
  const at = keys.map((key) => `${key.name} ${key.values[row]}`).join(', ');
  return { quantity: `peak ${name}`, value: values[row] ?? 0, at, noise: noiseAt(column, row), lowerBound };
}

/** The first row that ties with the highest in rank, and what the true peak is at least. */
export function rowOfPeak(
  values: ArrayLike<number>,
  noiseOf: (row: number) => number,
  rank: (value: number) => number,
): { row: number; lowerBound: number } {
  let lowerBound = Number.NEGATIVE_INFINITY;
  for (let row = 0; row < values.length; row++) lowerBound = Math.max(lowerBound, rank(values[row]) - noiseOf(row));
  const tied = lowerBound - TIE * Math.abs(lowerBound);
  for (let row = 0; row < values.length; row++) if (rank(values[row]) >= tied) return { row, lowerBound };
  return { row: 0, lowerBound };
}

/** The highest of the larger principal values, the lowest of the smaller, and otherwise the largest in size. */
function rankingFor(name: string): (value: number) => number {
  if (name.endsWith('_max')) return (value) => value;
  return name.endsWith('_min') ? (value) => -value : Math.abs;
}
