import { spaced } from '../../../numerics/spacing.js';
import { mergeBreaks } from './breaks.js';
import type { PlanFunction } from './plate.js';
import type { Pair, Quadrilateral } from './quadrilateral.js';

const INTERVALS = 64;

/** The least value on a plate, or else the first that is not finite, and the largest size met on the way. */
export function lowestOf(shape: Quadrilateral, law: PlanFunction, breaks: readonly number[][]) {
  let best: { place: Pair; value: number } = { place: [0, 0], value: Number.MAX_VALUE };
  let largest = 0;
  const offer = (place: Pair): Pair => {
    if (!Number.isFinite(best.value) || place.some((s) => s < 0 || s > 1)) return best.place;
    const value = law(...shape.inPlan(place));
    largest = Math.max(largest, Math.abs(value));
    if (value < best.value || !Number.isFinite(value)) best = { place, value };
    return best.place;
  };
  const [columns, rows] = mergeBreaks([[...breaks]]).map((places) => [
    ...spaced(0, 1, INTERVALS),
    ...places.slice(1, INTERVALS).map((next, k) => (places[k] + next) / 2),
  ]);
  for (const xi of columns) for (const eta of rows) offer([xi, eta]);
  compassSearch(best.place, offer, { step: 1 / INTERVALS, finest: 1e-13, mostMoves: 1000 });
  return { ...best, largest };
}

/** Offers the four places a step from the best, and halves the step if none is better. `offer` returns the best. */
export function compassSearch(
  first: Pair,
  offer: (place: Pair) => Pair,
  { step, finest, mostMoves }: { step: number; finest: number; mostMoves: number },
): void {
  for (let best = first, moves = 0; step > finest && moves < mostMoves; moves++) {
    const start = best;
    for (const move of [-step, step]) {
      offer([start[0] + move, start[1]]);
      best = offer([start[0], start[1] + move]);
    }
    if (best === start) step /= 2;
  }
}
