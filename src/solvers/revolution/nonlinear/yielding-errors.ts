/**
 * How far a path that yields is refined. Where a hinge forms, the rotation all but jumps and the plastic strain grows as
 * the elements shorten, and shear forces converge slowly at the edge of any yielded zone. Those errors are reported, but
 * only the displacements, the limit factor and, more loosely, the membrane forces and moments decide.
 */

import type { Errors } from '../../../fem/refinement/errors.js';
import type { RefinementLevels } from '../analyses/refinement.js';
import type { Mesh } from '../assembly/grid.js';
import { Q, QUANTITIES } from '../results/quantities.js';
import type { Survey } from '../results/survey.js';
import type { YieldedShell } from '../results/yielded-shell.js';

export const FORCES = 'membrane forces and moments';
export const PLASTIC_STRAIN = 'greatest plastic strain';
/** A plastic strain above that of the proof stress may be held against a limit, so a gross error in it is warned of. */
const GROSS = { strain: 0.002, error: 0.25 };
/** Above this error, the elements beside it are cut at these shares of their lengths. */
const STRAIN_AIM = 0.1;
const CUTS = [1 / 4, 1 / 16, 1 / 64];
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

/**
 * A mesh that closes in on the greatest plastic strain, if that may be held against a limit and has not settled.
 * None where the wall does not harden, since the strain at its hinge has no limit to settle on.
 */
export function towardsPeak(mesh: Mesh, peak: YieldedShell['peak'] | undefined, error: number): Mesh | undefined {
  if (!peak || peak.ring || peak.value <= GROSS.strain || !(error > STRAIN_AIM)) return undefined;
  const { segment, s } = peak.place;
  const bounds = mesh.get(segment) ?? [];
  const hardens = segment.section.layers.some(
    ({ material }) => (material.hardening?.stresses.at(-1) ?? 0) > (material.hardening?.stresses[0] ?? 0),
  );
  if (!hardens || segment.elements > 0) return undefined;
  const distances = bounds.map((bound) => Math.abs(bound - s));
  const nearest = distances.indexOf(Math.min(...distances));
  const beside = [bounds[nearest - 1], bounds[nearest + 1]].filter((bound) => bound !== undefined);
  const cuts = beside.flatMap((bound) => CUTS.map((share) => bounds[nearest] + share * (bound - bounds[nearest])));
  return new Map(mesh).set(
    segment,
    [...bounds, ...cuts].sort((a, b) => a - b),
  );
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
