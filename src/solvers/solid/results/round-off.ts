import { SETTLED, type SolidSolution } from './solution.js';

/** What a few dozen floating-point operations can lose, as a share of the magnitudes that went into them. */
export const ROUNDING = 64 * Number.EPSILON;

/** The share of a result's own scale that the solution of the equations leaves uncertain. */
export function precision({ error }: SolidSolution): number {
  return 10 * Math.max(SETTLED, error);
}

export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}
