/**
 * One equilibrium on a bed that lifts, by Newton's method with a search along each correction for the least energy.
 * The coupled tangent costs as the cube of the series' length, and the forces only as its length. So a tangent is kept
 * while the state stays near it, and the BFGS update takes in the places that have let go or landed since.
 */

import type { PathPoint, Tangent } from '../../../numerics/path/index.js';
import { addMultiple, dot } from '../../../numerics/vectors.js';
import type { LoadedShell } from '../nonlinear/loaded-shell.js';
import { HOPELESS_ROTATION } from '../nonlinear/statics.js';

const MOST_TANGENTS = 60;
/** A tangent serves within this share of the greatest displacement, and for so many corrections a family. */
const KEPT = { within: 0.1, aFamily: 2 };
/** Of a correction's energy, as a share of the loads' work: the square of the error in the displacements. */
const CONVERGED = 1e-12;
/** Below this, corrections that have stopped shrinking are round-off. */
const ROUND_OFF = 1e-8;
/** A search ends when the slope of the energy has fallen to this share. */
const SEARCH = { slope: 0.5, most: 12, longest: 8 };

/**
 * The stable equilibrium at a factor, if it can be reached from `guess` through stable states.
 * @param kind a guess that is `solved` is a rougher solution under the same loads, so its tangent tells if this one is stable
 */
export function settle(
  system: LoadedShell,
  guess: Float64Array,
  factor: number,
  kind: 'solved' | 'other' = 'other',
): PathPoint | undefined {
  const u = guess.slice();
  const rate = new Float64Array(system.size);
  let residual: Float64Array = new Float64Array(system.size);
  let work = Math.abs(dot(guess, system.residualAt(residual, factor)));
  const corrections: number[] = [];
  let before = Number.POSITIVE_INFINITY;
  for (let tangents = 0; tangents < MOST_TANGENTS; tangents++) {
    const tangent = system.linearize(u, factor, residual, rate);
    if (tangent.singular || tangent.negative > 0 || system.large.rotation > HOPELESS_ROTATION) return undefined;
    const [inverse, formedAt] = [new UpdatedInverse(tangent), u.slice()];
    for (let k = 0; k < KEPT.aFamily * system.space.families.length; k++) {
      const change = inverse.times(residual);
      const energy = Math.abs(dot(change, residual));
      if (corrections.length === 0) work = Math.max(work, energy);
      corrections.push(energy);
      const hasStalled = k === 0 && energy < ROUND_OFF * work && energy > before / 2;
      if (k === 0) before = energy;
      if (energy <= CONVERGED * work || hasStalled) {
        addMultiple(u, 1, change);
        if (k > 0 && kind !== 'solved') break;
        tangent.solve(rate);
        const record = { outOfBalance: [], corrections, scale: { u: 1, factor: 1 } };
        return { u, factor, kind: 'step', negative: 0, rate, history: system.history?.slice(), ...record };
      }
      const found = searchAlong(system, u, factor, change, energy);
      addMultiple(u, found.multiple, change);
      const isConvex = inverse.update(
        change.map((part) => found.multiple * part),
        residual.map((force, i) => force - found.residual[i]),
      );
      residual = found.residual;
      if (!isConvex || !isNear(u, formedAt, system.weights)) break;
    }
  }
  return undefined;
}

function isNear(u: Float64Array, other: Float64Array, weights: Float64Array): boolean {
  let size = 0;
  let apart = 0;
  for (let i = 0; i < u.length; i++) {
    size = Math.max(size, Math.abs(weights[i] * u[i]));
    apart = Math.max(apart, Math.abs(weights[i] * (u[i] - other[i])));
  }
  return apart <= KEPT.within * size;
}

/** A tangent's inverse with the BFGS updates of the moves made since, by the two-loop recursion. */
class UpdatedInverse {
  private readonly pairs: { move: Float64Array; force: Float64Array; work: number }[] = [];

  constructor(private readonly tangent: Tangent) {}

  /** @returns false if the force does not resist the move */
  update(move: Float64Array, force: Float64Array): boolean {
    const work = dot(move, force);
    if (work > 0) this.pairs.push({ move, force, work });
    return work > 0;
  }

  times(load: Float64Array): Float64Array {
    const { pairs } = this;
    const x = load.slice();
    const shares = new Float64Array(pairs.length);
    for (let k = pairs.length - 1; k >= 0; k--) {
      shares[k] = dot(pairs[k].move, x) / pairs[k].work;
      addMultiple(x, -shares[k], pairs[k].force);
    }
    this.tangent.solve(x);
    for (const [k, { move, force, work }] of pairs.entries()) addMultiple(x, shares[k] - dot(force, x) / work, move);
    return x;
  }
}

/** The multiple of a correction at which the out-of-balance forces do little work on it, and those forces. */
function searchAlong(
  system: LoadedShell,
  u: Float64Array,
  factor: number,
  change: Float64Array,
  first: number,
): { multiple: number; residual: Float64Array } {
  const trial = new Float64Array(u.length);
  let below = { at: 0, work: first };
  let above: typeof below | undefined;
  let at = 1;
  for (let count = 1; ; count++) {
    trial.set(u);
    addMultiple(trial, at, change);
    const residual = system.residualAt(trial, factor);
    const work = dot(change, residual);
    const isFlat = Math.abs(work) <= SEARCH.slope * first;
    if (isFlat || (work > 0 && at >= SEARCH.longest) || count === SEARCH.most) return { multiple: at, residual };
    if (work > 0) below = { at, work };
    else above = { at, work };
    const share = above ? below.work / (below.work - above.work) : 0;
    at = above ? below.at + Math.min(0.8, Math.max(0.2, share || 0)) * (above.at - below.at) : 2 * at;
  }
}
