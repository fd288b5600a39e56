import type { Errors } from '../../fem/refinement/errors.js';
import { type ColumnSpec, textKey } from '../../results/from-rows.js';
import type { Cell, Quantity } from '../../results/table.js';
import { FIELDS, isShear, type Judged } from '../../solvers/plate/index.js';

/** Smaller estimates are round-off. */
const FINEST = 1e-7;

export const POINT_COLUMN: ColumnSpec = textKey('point');
export const PLACE_COLUMNS: ColumnSpec[] = ['x', 'y'].map((name) => ({ name, quantity: 'position' }));

export function quantityOf(field: number): Quantity {
  const byLetter: Record<string, Quantity> = { w: 'displacement', r: 'rotation', m: 'moment', q: 'force' };
  return byLetter[FIELDS[field][0]] ?? 'stress';
}

/** Short spans magnify round-off, and most in the shear forces, which hold third derivatives. */
export function noiseOf({ scales }: Judged, field: number): number {
  return scales[field] * (isShear(field) ? 1e-5 : 1e-6);
}

export function fieldColumns(judged: Judged, first = 0, end = FIELDS.length): ColumnSpec[] {
  return FIELDS.map((name, k) => ({ name, quantity: quantityOf(k), noise: noiseOf(judged, k) })).slice(first, end);
}

export function cellsOf(row: Float64Array, first = 0, end = FIELDS.length): Cell[] {
  return Array.from(row.subarray(first, end), (value) => (Number.isNaN(value) ? null : value));
}

/** What is sound in a result that misses its tolerance. */
export function summaryOf({ errors }: Judged): string {
  const worst = (pattern: RegExp): string =>
    Math.max(FINEST, ...errors.filter((_, k) => pattern.test(FIELDS[k]))).toExponential(0);
  return `the estimate is ${worst(/^w/)} for w and ${worst(/^m/)} for the moments`;
}

export function errorsOf(judged: Judged): Errors {
  return Object.fromEntries(FIELDS.map((name, k) => [name, Math.max(judged.errors[k], FINEST)]));
}
