/** Warnings that something buckles the shell before the lowest factor in the table. */

import { type Diagnostic, type Location, warning } from '../../../../diagnostics/diagnostic.js';
import { unlessFailed } from '../../../../diagnostics/failure.js';
import { inBrief, percent } from '../../../../diagnostics/numbers.js';
import { HIGHEST_HARMONIC } from '../../../../fem/fourier/pattern.js';
import {
  bucklesBy,
  type Crimping,
  couplesBuckles,
  type Eigenmode,
  harmonicLeftOut,
  isDiscretelyHeld,
  supportedBucklesBy,
  type UnevenBuckling,
  unevenBucklesBy,
} from '../../../../solvers/revolution/index.js';
import type { Problem } from '../../read/problem.js';
import { bucklingColumnWarnings } from './column-warnings.js';
import { bucklingFrameWarnings } from './frame-warnings.js';

/** Shares of the lowest factor. A cylinder's edges alone take up to a fifth from its classical load. */
const MUCH_SOONER = { deflected: 0.75, leftOut: 0.9 };
/** A coupled path is costly, and is followed only if the wall's slope at buckling passes this multiple of √(t/r). */
const NOTABLE_SLOPE = 0.25;

export function crimpingWarning({ factor, segment }: Crimping, at: Location): Diagnostic {
  const event = `the wall of ${segment.id} crimps in shear at factor ${inBrief(factor)}`;
  const message = `${event}: the factors of ever shorter waves fall to that limit, and no mode in the table governs`;
  const hint = 'the limit is where compression equals the shear stiffness; a stiffer or thicker core raises it';
  return warning('simplification', message, at, hint);
}

export function soonerWarnings(
  problem: Problem,
  lowest: Eigenmode,
  at: Location,
  found: Partial<UnevenBuckling>,
): Diagnostic[] {
  const uneven = couplesBuckles(problem.shell, problem.loadCase) || isDiscretelyHeld(problem.shell);
  return [
    ...(uneven ? seriesWarnings(problem, found, at) : rangeWarnings(problem, lowest, at)),
    ...deflectionWarnings(problem, lowest, at, found),
    ...bucklingFrameWarnings(problem, lowest),
    ...bucklingColumnWarnings(problem, lowest),
  ];
}

function seriesWarnings({ request }: Problem, { leftOut, last }: Partial<UnevenBuckling>, at: Location): Diagnostic[] {
  if (leftOut === undefined) return [];
  if (request.harmonics) {
    const message = `harmonic ${leftOut}, which HARMONICS leaves out, may buckle below the lowest factor in the table`;
    return [warning('simplification', message, at, 'without that card, the series grows as far as the buckle needs')];
  }
  const message = `the series ends at its limit, harmonic ${last}, and a lower buckle in shorter waves cannot be ruled out`;
  return [warning('not-converged', message, at, 'spread a concentrated load over its real area, with BAND and AROUND')];
}

/** One harmonic is a question about that harmonic, but a range is a search for the lowest. */
function rangeWarnings(
  { loadCase, request: { harmonics } }: Problem,
  { space, value }: Eigenmode,
  at: Location,
): Diagnostic[] {
  if (!harmonics || harmonics.first === harmonics.last) return [];
  const harmonic = harmonicLeftOut(space.grid, loadCase, harmonics, MUCH_SOONER.leftOut * value);
  if (harmonic === undefined) return [];
  const message = `harmonic ${harmonic}, which HARMONICS leaves out, buckles below the lowest factor in the table`;
  return [warning('simplification', message, at, 'without that card, every harmonic is searched')];
}

function deflectionWarnings(
  { shell, loadCase, nonlinear, request }: Problem,
  lowest: Eigenmode,
  at: Location,
  { slope }: Partial<UnevenBuckling>,
): Diagnostic[] {
  const range = request.harmonics ?? { first: 0, last: HIGHEST_HARMONIC };
  const sooner = MUCH_SOONER.deflected * lowest.value;
  const coupledBucklesBy = isDiscretelyHeld(shell) ? supportedBucklesBy : unevenBucklesBy;
  const bucklesSooner = (): boolean | undefined =>
    slope === undefined
      ? bucklesBy(lowest.space.grid, loadCase, sooner, range)
      : slope > NOTABLE_SLOPE && unlessFailed(() => coupledBucklesBy(lowest, loadCase, request, sooner));
  // DYNASOR takes no columns.
  if (nonlinear || shell.columns.length > 0) return [];
  const isSooner = bucklesSooner();
  if (isSooner === false) return [];
  const verb = isSooner ? 'buckles' : 'may buckle';
  const share = percent(MUCH_SOONER.deflected);
  const message = `the shell deflects so much under these loads that it ${verb} below ${share} of the classical factor`;
  return [warning('simplification', message, at, 'change the first word of the deck to DYNASOR, which follows that')];
}
