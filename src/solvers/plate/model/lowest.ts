import { spaced } from '../../../numerics/spacing.js';
import { mergeBreaks } from './breaks.js';
import type { PlanFunction } from './plate.js';
import type { Quadrilateral } from './quadrilateral.js';

export interface Lowest {
  readonly x: number;
  readonly y: number;
  readonly value: number;
  /** The largest size met on the way. */
  readonly largest: number;
}

const INTERVALS = 64;

/** The least value on a plate, by a grid and then a compass search, or else the first that is not finite. */
export function lowestOf(shape: Quadrilateral, law: PlanFunction, breaks: readonly number[][]): Lowest {
  let best = { xi: 0, eta: 0, x: 0, y: 0, value: Number.MAX_VALUE };
  let largest = 0;
  const offer = (xi: number, eta: number): void => {
    if (!Number.isFinite(best.value) || Math.min(xi, eta) < 0 || Math.max(xi, eta) > 1) return;
    const { x, y } = shape.frameAt(xi, eta);
    const value = law(x, y);
    largest = Math.max(largest, Math.abs(value));
    if (value < best.value || !Number.isFinite(value)) best = { xi, eta, x, y, value };
  };
  const [columns, rows] = mergeBreaks([[...breaks]]).map((places) => [
    ...spaced(0, 1, INTERVALS),
    ...places.slice(1, INTERVALS).map((next, k) => (places[k] + next) / 2),
  ]);
  for (const xi of columns) for (const eta of rows) offer(xi, eta);
  for (let step = 1 / INTERVALS, moves = 0; step > 1e-13 && moves < 1000; moves++) {
    const start = best;
    for (const move of [-step, step]) {
      offer(start.xi + move, start.eta);
      offer(start.xi, start.eta + move);
    }
    if (best === start) step /= 2;
  }
  return { ...best, largest };
}
