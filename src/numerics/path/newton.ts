/**
 * Newton's method on a plane across the path (Riks 1979), or at a fixed factor. Convergence is judged on the
 * corrections, not on the out-of-balance forces, whose round-off in a thin shell can exceed the load.
 */
import { forceNorm, type Metric, moved } from './metric.js';
import type { Leap, NonlinearSystem, PathPoint, State } from './system.js';

export type Failure = 'singular' | 'no-convergence';

interface Correction {
  readonly change: State;
  readonly rate: Float64Array;
  readonly outOfBalance: number;
  readonly negative: number;
  readonly isPlastic: boolean | undefined;
  readonly isLagged: boolean | undefined;
}

const TOLERANCE = 1e-10;
/** Very short steps are converged further, down to this. */
const LEAST_TOLERANCE = 1e-14;
/** The tolerance is this much wider where a system yields, since its steps leave a far larger error. */
const PLASTIC_EASE = 1e4;
/** A point's tangent may be that of a state this many tolerances away. */
const TANGENT_EASE = 1e4;
/** Corrections below this size that have stopped shrinking may be round-off. */
const MOST_ROUND_OFF = 1e-4;
const MOST_ITERATIONS = 40;
/** A rough tangent will do while the corrections are above so many tolerances, and shrink at least so fast. */
const LAGGING = { tolerances: 1e3, ratio: 0.25 };

/**
 * The point of equilibrium near `guess`.
 * @param normal the normal of the plane to stay in; without one, the factor is held
 * @param reach how far from the guess the point may lie
 * @param arrival the move that gave the guess
 */
export function equilibrate(
  system: NonlinearSystem,
  metric: Metric,
  guess: State,
  normal: State | undefined,
  reach: number,
  arrival?: Leap,
): PathPoint | Failure {
  const tolerance = Math.max(LEAST_TOLERANCE, Math.min(TOLERANCE, 1e-6 * reach));
  const outOfBalance: number[] = [];
  const corrections: number[] = [];
  let state = guess;
  let leap = arrival;
  while (corrections.length < MOST_ITERATIONS) {
    const found = correction(system, metric, state, normal, isFarFromDone(corrections, tolerance), leap);
    if (typeof found === 'string') return found;
    const { change, rate, negative, isPlastic } = found;
    const before = state;
    state = moved(state, 1, change);
    // A tangent that allows for a long move is not the point's own.
    const isOwnTangent = !arrival || leap !== arrival;
    leap = { change: change.u, share: 1 };
    outOfBalance.push(found.outOfBalance);
    corrections.push(metric.length(change));
    if (!(metric.distance(state, guess) <= Math.max(reach, MOST_ROUND_OFF))) break;
    if (found.isLagged || !isOwnTangent) continue;
    const stalled = hasStalled(corrections);
    const isSmall = stalled && Math.max(...corrections.slice(-3)) <= MOST_ROUND_OFF;
    if (
      hasConverged(corrections, isPlastic ? PLASTIC_EASE * tolerance : tolerance) ||
      (isPlastic && nextCorrection(corrections) <= PLASTIC_EASE * tolerance) ||
      (system.heedsLeaps && isAllButExact(corrections, tolerance)) ||
      (isSmall && isRoundOff(system, before, found))
    ) {
      const history = system.history?.slice();
      return {
        ...state,
        kind: 'step',
        negative,
        rate,
        outOfBalance,
        corrections,
        scale: metric.scale,
        history,
        isPlastic,
      };
    }
    if (stalled && corrections.length > 5) break;
  }
  return 'no-convergence';
}

/** One iteration of Newton's method. */
export function correction(
  system: NonlinearSystem,
  metric: Metric,
  state: State,
  normal: State | undefined,
  mayLag = false,
  leap?: Leap,
): Correction | Failure {
  const residual = new Float64Array(system.size);
  const rate = new Float64Array(system.size);
  const tangent = system.linearize(state.u, state.factor, residual, rate, mayLag, leap);
  if (!residual.every(Number.isFinite)) return 'no-convergence';
  if (tangent.singular) return 'singular';
  const outOfBalance = forceNorm(system, residual);
  tangent.solve(residual);
  tangent.solve(rate);
  const atFixedFactor = { u: residual, factor: 0 };
  const alongPath = { u: rate, factor: 1 };
  const rise = normal ? -metric.dot(normal, atFixedFactor) / metric.dot(normal, alongPath) : 0;
  return {
    change: moved(atFixedFactor, rise, alongPath),
    rate,
    outOfBalance,
    negative: tangent.negative,
    isPlastic: tangent.isPlastic,
    isLagged: tangent.isLagged,
  };
}

function isFarFromDone(corrections: readonly number[], tolerance: number): boolean {
  const [last, before = Number.POSITIVE_INFINITY] = corrections.slice(-2).reverse();
  return last === undefined || (last > LAGGING.tolerances * tolerance && last < LAGGING.ratio * before);
}

/** If the corrections go on shrinking in their last ratio. Newton's shrink faster. */
function nextCorrection(corrections: readonly number[]): number {
  const [last, before = 0] = corrections.slice(-2).reverse();
  return (last * last) / before;
}

/** Whether corrections that shrink quadratically would next fall below the tolerance, and the tangent is as good as final. */
function isAllButExact(corrections: readonly number[], tolerance: number): boolean {
  const [last, before = 0] = corrections.slice(-2).reverse();
  return last <= TANGENT_EASE * tolerance && last * (last / before) ** 2 <= tolerance / 4;
}

function hasConverged(corrections: readonly number[], tolerance: number): boolean {
  const [last, before = Number.POSITIVE_INFINITY] = corrections.slice(-2).reverse();
  return last <= tolerance || (last <= 100 * tolerance && last > before / 4);
}

/**
 * Tells round-off from iterations that wander where there is no root. A real out-of-balance force shrinks in
 * proportion when a small share of its correction is applied; round-off jumps about, or stays.
 */
function isRoundOff(system: NonlinearSystem, state: State, { change, outOfBalance }: Correction): boolean {
  const share = 1e-5;
  const { u, factor } = moved(state, share, change);
  const residual = new Float64Array(system.size);
  system.linearize(u, factor, residual, new Float64Array(system.size));
  return Math.abs(forceNorm(system, residual) / outOfBalance - (1 - share)) > 0.9 * share;
}

/** True when three iterations have brought no real gain. */
function hasStalled(corrections: readonly number[]): boolean {
  return corrections.length > 3 && Math.min(...corrections.slice(-3)) > 0.7 * Math.min(...corrections.slice(0, -3));
}
