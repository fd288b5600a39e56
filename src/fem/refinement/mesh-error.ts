/** The error of a given mesh, from the same results on meshes whose elements are halved again and again. */
import { geometricTail, richardson } from '../../numerics/refinement/estimators.js';

export interface MeshError {
  /** The greatest distance of the given mesh's values from their limits, as a share of the greatest limit. */
  readonly error: number;
  /** False if the limits are themselves too doubtful to measure it by. */
  readonly isSettled: boolean;
}

/** Changes that shrink more slowly than this are summed as if they did not. */
const SLOWEST = 0.75;
/** The share of an estimate that may be extrapolated. */
const MOST_EXTRAPOLATED = 0.15;
/** One halving cannot show a rate. After a change above this, the usual one is not to be assumed. */
const LARGE_CHANGE = 0.05;
/** An error below this is not worth another mesh. */
const NEGLIGIBLE = 1e-5;

/**
 * @param levels the values on the given mesh, then on each finer one: at least two lists in all
 * @param leastPeak the scale of values that are all next to nothing
 */
export function meshError(levels: readonly ArrayLike<number>[], leastPeak = 0): MeshError {
  const last = levels.length - 1;
  const finest = levels[last];
  const change = greatestDifference(finest, levels[last - 1]);
  const measured =
    last > 1 ? geometricTail(change, greatestDifference(levels[last - 1], levels[last - 2]), SLOWEST) : 0;
  const tail = Math.max(measured, richardson(2).fine);
  // A corner slows the values near it more than the rest.
  const limit = Float64Array.from(finest, (value, i) => {
    const step = value - levels[last - 1][i];
    if (last === 1) return value + tail * step;
    const own = geometricTail(Math.abs(step), Math.abs(levels[last - 1][i] - levels[last - 2][i]), SLOWEST);
    return value + Math.min(tail, Math.max(own, richardson(2).fine)) * step;
  });
  const peak = limit.reduce((most, value) => Math.max(most, Math.abs(value)), leastPeak);
  if (peak === 0) return { error: 0, isSettled: true };
  const error = greatestDifference(levels[0], limit) / peak;
  if (last === 1) return { error, isSettled: error < LARGE_CHANGE };
  return { error, isSettled: error < NEGLIGIBLE || (tail * change) / peak < MOST_EXTRAPOLATED * error };
}

function greatestDifference(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let greatest = 0;
  for (let i = 0; i < a.length; i++) greatest = Math.max(greatest, Math.abs(a[i] - b[i]));
  return greatest;
}

/** What a finer mesh had to assume of a model, and the nodes or elements concerned. */
export interface Assumption<Kind extends string> {
  readonly kind: Kind;
  readonly items: readonly number[];
}
