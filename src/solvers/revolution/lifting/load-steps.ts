/**
 * A path under load control. Lift-off does not wait for the load to grow: the contact of the smallest load is already
 * far from the bonded one, and the path has a corner wherever a place lets go. So arc length has no tangent to follow.
 * Each step is Newton's method, with a search along each correction for the least energy.
 */

import type { PathEnd, PathPoint } from '../../../numerics/path/index.js';
import { addMultiple, dot } from '../../../numerics/vectors.js';
import type { LoadedShell } from '../nonlinear/loaded-shell.js';
import { HOPELESS_ROTATION } from '../nonlinear/statics.js';

const MOST_ITERATIONS = 60;
/** Of a correction's energy, as a share of the loads' work: the square of the error in the displacements. */
const CONVERGED = 1e-11;
/** Below this, corrections that have stopped shrinking are round-off. */
const ROUND_OFF = 1e-8;
/** A search ends when the slope of the energy has fallen to this share. */
const SEARCH = { slope: 0.25, most: 12, longest: 8 };
/** The shortest step, as a share of the full load. */
const SHORTEST = 1 / 128;

export interface Steps {
  readonly points: PathPoint[];
  readonly end: PathEnd;
}

/** From rest, or from the equilibrium at factor 0. A step that meets an unstable state is halved, so no snap is jumped. */
export function loadSteps(system: LoadedShell, stops: readonly number[], start?: PathPoint): Steps {
  const points: PathPoint[] = [];
  let last = start ?? { u: new Float64Array(system.size), factor: 0 };
  let stride = 1;
  for (const stop of stops) {
    while (last.factor < stop) {
      const factor = Math.min(stop, last.factor + stride);
      const point = settle(system, last.u, factor);
      if (!point) {
        stride = (factor - last.factor) / 2;
        if (stride < SHORTEST) return { points, end: 'no-convergence' };
        continue;
      }
      points.push({ ...point, kind: factor === stop ? 'stop' : 'step' });
      system.commit(point);
      if (points.length > 1 && point.corrections.length < 8) stride *= 2;
      last = point;
    }
  }
  return { points, end: 'done' };
}

/** The stable equilibrium at a factor, if it can be reached from `guess` through stable states. */
export function settle(system: LoadedShell, guess: Float64Array, factor: number): PathPoint | undefined {
  const u = guess.slice();
  const [residual, rate] = [new Float64Array(system.size), new Float64Array(system.size)];
  const work = Math.abs(dot(guess, system.residualAt(residual, factor)));
  const corrections: number[] = [];
  while (corrections.length < MOST_ITERATIONS) {
    const tangent = system.linearize(u, factor, residual, rate);
    if (tangent.singular || tangent.negative > 0 || system.large.rotation > HOPELESS_ROTATION) return undefined;
    const change = residual.slice();
    tangent.solve(change);
    const energy = Math.abs(dot(change, residual));
    const share = energy / Math.max(work, corrections[0] ?? energy) || 0;
    const hasStalled = share < ROUND_OFF && energy > corrections[corrections.length - 1] / 2;
    corrections.push(energy);
    if (share < CONVERGED || hasStalled) {
      addMultiple(u, 1, change);
      tangent.solve(rate);
      const record = { outOfBalance: [], corrections, scale: { u: 1, factor: 1 } };
      return { u, factor, kind: 'step', negative: 0, rate, history: system.history?.slice(), ...record };
    }
    addMultiple(u, searchAlong(system, u, factor, change, energy), change);
  }
  return undefined;
}

/** The multiple of a correction at which the out-of-balance forces do little work on it. */
function searchAlong(
  system: LoadedShell,
  u: Float64Array,
  factor: number,
  change: Float64Array,
  first: number,
): number {
  const trial = new Float64Array(u.length);
  let below = { at: 0, work: first };
  let above: typeof below | undefined;
  let at = 1;
  for (let count = 0; count < SEARCH.most; count++) {
    trial.set(u);
    addMultiple(trial, at, change);
    const work = dot(change, system.residualAt(trial, factor));
    if (Math.abs(work) <= SEARCH.slope * first || (work > 0 && at >= SEARCH.longest)) break;
    if (work > 0) below = { at, work };
    else above = { at, work };
    const share = above ? below.work / (below.work - above.work) : 0;
    at = above ? below.at + Math.min(0.8, Math.max(0.2, share || 0)) * (above.at - below.at) : 2 * at;
  }
  return at;
}
