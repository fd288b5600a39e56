import { peakResponse } from '../../../numerics/time/oscillator.js';
import { type History, valueAt } from '../model/history.js';
import type { Axis } from './ground.js';

export interface Shaking {
  readonly axis: Axis;
  /** An accelerogram, or for a `table` the pseudo-acceleration against the period. */
  readonly source: History;
  readonly isTable: boolean;
  readonly scale: number;
}

/** A mode that the soil damps more than this hardly swings, and is taken to have this much. */
export const MOST_DAMPING = 0.7;

/** @param tabulated the damping ratio that a table is for */
export function pseudoAcceleration(
  { source, isTable, scale }: Shaking,
  omega: number,
  damping: number,
  tabulated: number,
): number {
  if (!isTable) return Math.abs(scale) * omega ** 2 * peakResponse(source.times, source.values, omega, damping);
  const period = (2 * Math.PI) / omega;
  const value = valueAt(source, period);
  // No damping takes a stiff mode below the ground's own acceleration.
  const isStiff = period < source.times[Array.from(source.values).indexOf(Math.max(...Array.from(source.values)))];
  const least = isStiff ? Math.min(value, source.values[0]) : 0;
  return Math.abs(scale) * Math.max(least, (value * correction(damping)) / correction(tabulated));
}

/** Eurocode 8's, for a spectrum at other than 5%. */
function correction(damping: number): number {
  return Math.max(0.55, Math.sqrt(0.1 / (0.05 + damping)));
}

export interface Oscillator {
  readonly omega: number;
  readonly damping: number;
}

/** Der Kiureghian's (1981) correlation of two modes under white noise. */
export function correlation(a: Oscillator, b: Oscillator): number {
  const r = b.omega / a.omega;
  const [p, q] = [a.damping, b.damping];
  const spread = (1 - r * r) ** 2 + 4 * p * q * r * (1 + r * r) + 4 * (p * p + q * q) * r * r;
  return spread === 0 ? 1 : (8 * Math.sqrt(p * q) * (p + r * q) * r ** 1.5) / spread;
}

/** Adds the square of the combined peak of each quantity, from each mode's signed peaks. */
export function addCombined(
  squares: Float64Array,
  peaks: readonly Float64Array[],
  correlations: readonly number[][],
): void {
  const { length } = peaks;
  const weights = Float64Array.from(correlations.flatMap((row, i) => row.map((rho, j) => (i === j ? rho : 2 * rho))));
  const own = new Float64Array(length);
  for (let k = 0; k < squares.length; k++) {
    for (let i = 0; i < length; i++) own[i] = peaks[i][k];
    squares[k] += lowerForm(weights, own);
  }
}

/** Σ w(i, j) x(i) x(j) over j ≤ i. */
function lowerForm(weights: Float64Array, x: Float64Array): number {
  let form = 0;
  for (let i = 0; i < x.length; i++) {
    if (x[i] === 0) continue;
    let sum = 0;
    for (let j = 0, at = i * x.length; j <= i; j++, at++) sum += weights[at] * x[j];
    form += sum * x[i];
  }
  return form;
}
