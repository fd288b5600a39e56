/** Raises the level of the splines until the results stand still, and estimates what error is left. */

import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { Ldlt, type SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { type Space, spaceOf } from '../element/space.js';
import { isInRim, LEVELS } from '../model/nodes.js';
import { FIELDS, FIRST_FORCE, isShear, type Plate } from '../model/plate.js';
import type { Pair } from '../model/quadrilateral.js';

/** Three levels show how fast the changes shrink, so they may be large. Later ones must stay within seconds. */
const LEAST_LEVELS = 3;
const MOST_UNKNOWNS = { first: 150_000, full: 40_000, thin: 6000, shear: 14_000 };
/** Many patches use up those unknowns at once. Such a plate may grow to this many times its third level. */
const [FEW_BREAKS, CROWDED_GROWTH] = [2, 4];
/** Beyond this many unknowns a component, refinement ends once no unmet error falls below `STALLED` times the last. */
const CHEAP = 2500;
const STALLED = 0.5;
/** An error within this many times the tolerance is worth another level all the same. */
const NEARLY = 2;
/** The spans within a patch do not shorten at every level, so its errors fall by fits and starts. */
const NEARLY_CROWDED = 5;
/** A shear force on an edge with a larger error than this is not reported. */
const USELESS = 0.02;
/** By field: deflection, rotation, moment, shear force, bending stress or shear stress. */
const KINDS = [0, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 5, 5];

/** Rows of `FIELDS`. */
export type Rows = readonly Float64Array[];

export interface Judged {
  /** By field, as parts of `scales`. */
  readonly errors: readonly number[];
  /** By field: the largest value of its kind. */
  readonly scales: readonly number[];
}

/** Calls `attempt` with ever finer spaces. It returns nothing until it has an estimate. */
export function refine<T extends Judged>(
  plate: Plate,
  tolerance: number,
  attempt: (space: Space, level: number) => T | undefined,
): T {
  const isLean = spaceOf(plate, LEAST_LEVELS - 1).numbering.size > MOST_UNKNOWNS.full;
  const { size } = spaceOf(plate, LEAST_LEVELS - 1, isLean).numbering;
  if (size > MOST_UNKNOWNS.first) throw tooLarge();
  const usual = plate.shearFactor === undefined ? MOST_UNKNOWNS.thin : MOST_UNKNOWNS.shear;
  const isCrowded = plate.breaks.some(({ length }) => length > FEW_BREAKS);
  const most = isCrowded ? Math.min(MOST_UNKNOWNS.first, Math.max(usual, CROWDED_GROWTH * size)) : usual;
  let best: T | undefined;
  for (let level = 0; level < LEVELS; level++) {
    const space = spaceOf(plate, level, isLean);
    if (level >= LEAST_LEVELS && space.numbering.size > most) break;
    let found: T | undefined;
    try {
      found = attempt(space, level);
    } catch (failure) {
      if (best && failure instanceof AnalysisFailure && failure.code === 'ill-posed') break;
      throw failure;
    }
    if (!found) continue;
    const before = best?.errors;
    // Once round-off has the upper hand, a finer level is worse.
    if (!before || Math.max(...found.errors) < 10 * Math.max(...before)) best = found;
    const isGaining = (error: number, k: number): boolean =>
      error > tolerance &&
      (!before ||
        space.numbering.size < CHEAP * space.components.length ||
        error < Math.max(STALLED * before[k], (isCrowded ? NEARLY_CROWDED : NEARLY) * tolerance));
    if (!found.errors.some(isGaining)) break;
  }
  if (!best) throw tooLarge();
  return best;
}

function tooLarge(): AnalysisFailure {
  return new AnalysisFailure('limit-exceeded', `the plate needs more than ${MOST_UNKNOWNS.first} unknowns`);
}

export function factorOf(stiffness: SymmetricMatrix): Ldlt {
  if (!stiffness.values.every(Number.isFinite)) throw new AnalysisFailure('overflow', 'the stiffness overflows');
  const ldlt = new Ldlt(stiffness.pattern);
  ldlt.factor(stiffness);
  if (ldlt.inertia.positive === stiffness.pattern.size) return ldlt;
  throw new AnalysisFailure('ill-posed', 'its stiffness is lost in round-off');
}

export function isCorner(place: Pair): boolean {
  return place.every((s) => s === 0 || s === 1);
}

export function scalesOf(plate: Plate, rows: Rows): number[] {
  const peaks = KINDS.map(() => 0);
  for (const row of rows) {
    for (let k = 0; k < row.length; k++) peaks[KINDS[k]] = Math.max(peaks[KINDS[k]], Math.abs(row[k]));
  }
  if (!peaks.every(Number.isFinite)) throw new AnalysisFailure('overflow', 'the solution overflows');
  // A kind that all but vanishes at these places is judged by the size that the others imply.
  const length = Math.max(...plate.shape.lengths);
  peaks[1] = Math.max(peaks[1], peaks[0] / length);
  peaks[3] = Math.max(peaks[3], peaks[2] / length);
  peaks[5] = Math.max(peaks[5], (peaks[3] * Math.sqrt(peaks[4] / peaks[2] / 6) || 0) * 1.5);
  return KINDS.map((kind) => peaks[kind]);
}

/** By field: the largest difference, as a part of its scale. Entries that are NaN have no value, and do not count. */
export function changesOf(first: Rows, second: Rows, scales: readonly number[]): number[] {
  return scales.map((scale, k) =>
    first.reduce((most, row, i) => Math.max(most, Math.abs(row[k] - second[i][k]) / scale || 0), 0),
  );
}

/** The last change of three levels, or the sum of all changes to come if they shrink slowly. */
export function errorsOf([coarse, middle, fine]: readonly Rows[], scales: readonly number[]): number[] {
  const before = changesOf(coarse, middle, scales);
  return changesOf(middle, fine, scales).map((change, k) => {
    const ratio = Math.min(0.75, change / before[k] || 0);
    return change * Math.max(1, ratio / (1 - ratio));
  });
}

/** True where some forces may never settle, so that they must not set the scale of the rest. */
export function isDoubtful(plate: Plate, place: Pair): boolean {
  return isCorner(place) || (plate.shearFactor === undefined && isInRim(plate, place));
}

/**
 * Forces are unbounded at many corners, and a thin plate's shear forces, which hold third derivatives, may be noise all
 * along the edges that meet there. In the rows of one doubtful place at three levels, this makes NaN of such values.
 */
export function blankUnsettled(
  place: Pair,
  levels: readonly Rows[],
  scales: readonly number[],
  tolerance: number,
): void {
  const errors = errorsOf(levels, scales);
  for (let k = FIRST_FORCE; k < FIELDS.length; k++) {
    const isLost = isCorner(place) ? errors[k] > tolerance : isShear(k) && errors[k] > Math.max(tolerance, USELESS);
    if (isLost) for (const row of levels.flat()) row[k] = Number.NaN;
  }
}
