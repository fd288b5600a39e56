import { type NumberColumn, noiseAt, type Table } from '../results/table.js';

export interface Tolerance {
  readonly rtol: number;
  readonly atol: number;
  /** Whether a stored value may also be off by the rounding of its last digit. */
  readonly digits?: boolean;
}

export const DEFAULT_TOLERANCE: Tolerance = { rtol: 1e-4, atol: 0 };

/** A value smaller than this share of the largest of its kind is judged as if it were that large. */
const SMALLEST_SHARE = 0.01;
/** An error estimate may move by this factor, and anywhere below the level where it is mostly round-off. */
const ESTIMATE_FACTOR = 10;
const NEGLIGIBLE_ESTIMATE = 1e-6;

/** How far a fresh value lies from the stored one, in units of what is allowed: above 1 is a difference. */
export type Judge = (expected: number, row: number, rounding?: number) => number;

/** No tighter than the default: for keys, whose printed values are rounded, and for zeros that show no digits. */
export function atLeastDefault(tolerance: Tolerance): Tolerance {
  return { ...tolerance, rtol: Math.max(tolerance.rtol, DEFAULT_TOLERANCE.rtol) };
}

export function judgeFor(column: NumberColumn, table: Table, { rtol, atol }: Tolerance): Judge {
  if (column.quantity === 'id') return (expected, row) => (expected === column.values[row] ? 0 : Infinity);
  if (column.quantity === 'estimate') return (expected, row) => estimateExcess(expected, column.values[row]);
  const floor = SMALLEST_SHARE * scaleOf(column, table);
  return (expected, row, rounding = 0) => {
    const gap = distance(expected, column.values[row], column.period);
    // A value that lies just between two roundings may have been typed as either.
    const typed = rounding && rounding + 4 * Number.EPSILON * Math.abs(expected);
    // Twice the noise: the listing printed as zero whatever lay within it.
    const allowed = rtol * Math.max(Math.abs(expected), floor) + atol + typed + 2 * noiseAt(column, row);
    return gap === 0 ? 0 : gap / allowed;
  };
}

export function distance(a: number, b: number, period?: number): number {
  const gap = Math.abs(a - b);
  return period ? Math.min(gap % period, period - (gap % period)) : gap;
}

/** The largest magnitude among the table's columns of the same quantity. */
function scaleOf({ quantity, period }: NumberColumn, table: Table): number {
  if (quantity === 'datum' || quantity === 'mixed') return 0;
  let largest = period ?? 0;
  for (const column of table.columns) {
    if (column.quantity !== quantity) continue;
    const { values } = column;
    for (let row = 0; row < values.length; row++) largest = Math.max(largest, Math.abs(values[row]));
  }
  return largest;
}

function estimateExcess(expected: number, got: number): number {
  const [a, b] = [Math.max(expected, NEGLIGIBLE_ESTIMATE), Math.max(got, NEGLIGIBLE_ESTIMATE)];
  return Math.max(a / b, b / a) / ESTIMATE_FACTOR;
}
