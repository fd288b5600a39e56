/**
 * How far a path that yields is refined. Where a hinge forms, the rotation all but jumps and the plastic strain grows as
 * the elements shorten, and shear forces converge slowly at the edge of any yielded zone. Those errors are reported, but
 * only the displacements, the limit factor and, more loosely, the membrane forces and moments decide.
 */

import type { Errors } from '../../../fem/refinement/errors.js';
import type { RefinementLevels } from '../analyses/refinement.js';
import { Q, QUANTITIES } from '../results/quantities.js';
import type { Survey } from '../results/survey.js';

export const FORCES = 'membrane forces and moments';
export const PLASTIC_STRAIN = 'greatest plastic strain';
/** A plastic strain above that of the proof stress may be held against a limit, so a gross error in it is warned of. */
const GROSS = { strain: 0.002, error: 0.25 };
/** The forces may be out by this many times the tolerance. */
const FORCE_ALLOWANCE = 10;
/** The most elements times families that are followed unasked, and the fewest and most levels. */
const MOST_ELEMENTS = 64;
const LEVELS = { least: 3, leastCoupled: 2, most: 6 };

/** Those that decide, each on the scale of the tolerance. */
export function decisiveErrors(errors: Errors): Errors {
  const away = Object.keys(errors).find((name) => name.startsWith('displacements away'));
  const limit = errors['first limit factor'];
  return {
    ...(away
      ? { [away]: errors[away] }
      : { displacements: errors.displacements, [FORCES]: errors[FORCES] / FORCE_ALLOWANCE }),
    ...(limit !== undefined && { 'first limit factor': limit }),
  };
}

/** Those of the decisive errors that are too large, at their true sizes, and a gross one in the plastic strain. */
export function unmetErrors(errors: Errors, tolerance: number, plasticStrain: number): Errors {
  const unmet = Object.entries(decisiveErrors(errors)).filter(([, error]) => error > tolerance);
  const isGross = plasticStrain > GROSS.strain && errors[PLASTIC_STRAIN] > GROSS.error;
  const names = [...unmet.map(([name]) => name), ...(isGross ? [PLASTIC_STRAIN] : [])];
  return Object.fromEntries(names.map((name) => [name, errors[name]]));
}

export function forceErrors(
  survey: Survey,
  rough: Float64Array,
  better: Float64Array,
  least: readonly number[],
): Errors {
  const isShear = (at: number): boolean => at % QUANTITIES.length === Q.qs || at % QUANTITIES.length === Q.qt;
  const withoutShear = rough.map((value, at) => (isShear(at) ? better[at] : value));
  return { [FORCES]: survey.errors(withoutShear, better, least).resultants };
}

/** @param patience how many times the usual work is allowed */
export function yieldingLevelCount(levels: RefinementLevels, families: number, patience: number): number {
  const elements = levels.at(0).elements.length * families;
  const affordable = levels.resolutions.filter(({ split }) => elements * split <= patience * MOST_ELEMENTS).length;
  return Math.min(LEVELS.most, Math.max(families > 1 ? LEVELS.leastCoupled : LEVELS.least, affordable));
}
