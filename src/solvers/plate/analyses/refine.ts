/** Raises the level of the splines until the results stand still, and estimates what error is left. */

import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { fieldChanges, peaksByKind } from '../../../fem/refinement/field-changes.js';
import { refine } from '../../../numerics/refinement/driver.js';
import { cautiousTail } from '../../../numerics/refinement/estimators.js';
import { type Space, spaceOf } from '../element/space.js';
import { isInRim, LEVELS } from '../model/nodes.js';
import { FIELDS, FIRST_FORCE, isShear, type Plate } from '../model/plate.js';
import type { Pair } from '../model/quadrilateral.js';

/** Three levels show how fast the changes shrink, so they may be large. Later ones must stay within seconds. */
const LEAST_LEVELS = 3;
const MOST_UNKNOWNS = { first: 150_000, full: 40_000, thin: 6000, shear: 14_000 };
/** Many patches use up those unknowns at once. Such a plate may grow to this many times its third level. */
const CROWDED_GROWTH = 4;
const FEW_BREAKS = 2;
/** Beyond this many unknowns a component, refinement ends once no unmet error falls below `STALLED` times the last. */
const CHEAP = 2500;
const STALLED = 0.5;
/** An error within this many times the tolerance is worth another level all the same. */
const NEARLY = 2;
/** The spans within a patch do not shorten at every level, so its errors fall by fits and starts. */
const NEARLY_CROWDED = 5;
/** An error that grows so many times shows that round-off has the upper hand, and that the finer level is worse. */
const SPOILT = 10;
/** Changes that hardly shrink, as beside a corner, are taken to leave three times the last. */
const SLOWEST = 0.75;
/** A shear force on an edge with a larger error than this is not reported. */
const USELESS = 0.02;
const [DEFLECTION, ROTATION, MOMENT, SHEAR_FORCE, BENDING_STRESS, SHEAR_STRESS] = [0, 1, 2, 3, 4, 5];
/** By field. */
const KINDS = [0, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 5, 5];

/** Rows of `FIELDS`. */
export type Rows = readonly Float64Array[];

export interface Judged {
  /** By field, as parts of `scales`. */
  readonly errors: readonly number[];
  /** By field: the largest value of its kind. */
  readonly scales: readonly number[];
}

/**
 * @param solve gives undefined if a finer space would gain nothing
 * @param judge takes the last three solutions, from coarse to fine
 */
export function refineSplines<Solution, T extends Judged>(
  plate: Plate,
  tolerance: number,
  solve: (space: Space, level: number) => Solution | undefined,
  judge: (solutions: readonly Solution[]) => T,
): T {
  const isLean = spaceOf(plate, LEAST_LEVELS - 1).numbering.size > MOST_UNKNOWNS.full;
  const { size } = spaceOf(plate, LEAST_LEVELS - 1, isLean).numbering;
  if (size > MOST_UNKNOWNS.first)
    throw new AnalysisFailure('limit-exceeded', `the plate needs more than ${MOST_UNKNOWNS.first} unknowns`);
  const usual = plate.shearFactor === undefined ? MOST_UNKNOWNS.thin : MOST_UNKNOWNS.shear;
  const isCrowded = plate.breaks.some(({ length }) => length > FEW_BREAKS);
  const most = isCrowded ? Math.min(MOST_UNKNOWNS.first, Math.max(usual, CROWDED_GROWTH * size)) : usual;
  const nearly = (isCrowded ? NEARLY_CROWDED : NEARLY) * tolerance;
  let isCheap = true;
  return refine<Solution, T>(
    {
      count: LEVELS,
      compared: LEAST_LEVELS,
      solve(level) {
        const space = spaceOf(plate, level, isLean);
        isCheap = space.numbering.size < CHEAP * space.components.length;
        return level >= LEAST_LEVELS && space.numbering.size > most ? undefined : solve(space, level);
      },
      estimate: judge,
      survives: ({ code }) => code === 'ill-posed',
    },
    {
      isAccurate: ({ errors }) => !errors.some((error) => error > tolerance),
      isBetter: ({ errors }, best) => Math.max(...errors) < SPOILT * Math.max(...best.errors),
      isStalled: ({ errors }, best) =>
        !isCheap && !errors.some((error, k) => error > tolerance && error < Math.max(STALLED * best.errors[k], nearly)),
    },
  );
}

export function isCorner(place: Pair): boolean {
  return place.every((s) => s === 0 || s === 1);
}

export function scalesOf(plate: Plate, rows: Rows): number[] {
  const peaks = peaksByKind(rows, KINDS);
  if (!peaks.every(Number.isFinite)) throw new AnalysisFailure('overflow', 'the solution overflows');
  // A kind that all but vanishes at these places is judged by the size that the others imply.
  const length = Math.max(...plate.shape.lengths);
  peaks[ROTATION] = Math.max(peaks[ROTATION], peaks[DEFLECTION] / length);
  peaks[SHEAR_FORCE] = Math.max(peaks[SHEAR_FORCE], peaks[MOMENT] / length);
  const perThickness = Math.sqrt(peaks[BENDING_STRESS] / peaks[MOMENT] / 6);
  peaks[SHEAR_STRESS] = Math.max(peaks[SHEAR_STRESS], (peaks[SHEAR_FORCE] * perThickness || 0) * 1.5);
  return KINDS.map((kind) => peaks[kind]);
}

/** The last change of three levels, or the sum of all changes to come if they shrink slowly. */
export function errorsOf([coarse, middle, fine]: readonly Rows[], scales: readonly number[]): number[] {
  const before = fieldChanges(coarse, middle, scales);
  return fieldChanges(middle, fine, scales).map((change, k) => change * cautiousTail(change, before[k], SLOWEST));
}

/** True where some forces may never settle, so that they must not set the scale of the rest. */
export function isDoubtful(plate: Plate, place: Pair): boolean {
  return isCorner(place) || (plate.shearFactor === undefined && isInRim(plate, place));
}

/**
 * Forces are unbounded at many corners, and a thin plate's shear forces, which hold third derivatives, may be noise all
 * along the edges that meet there. In the rows of each doubtful place at three levels, this makes NaN of such values.
 */
export function blankUnsettled(
  plate: Plate,
  places: readonly Pair[],
  levelsAt: (place: number) => readonly Rows[],
  scales: readonly number[],
  tolerance: number,
): void {
  for (const [index, place] of places.entries()) {
    if (!isDoubtful(plate, place)) continue;
    const levels = levelsAt(index);
    const errors = errorsOf(levels, scales);
    for (let k = FIRST_FORCE; k < FIELDS.length; k++) {
      const isLost = isCorner(place) ? errors[k] > tolerance : isShear(k) && errors[k] > Math.max(tolerance, USELESS);
      if (isLost) for (const row of levels.flat()) row[k] = Number.NaN;
    }
  }
}
