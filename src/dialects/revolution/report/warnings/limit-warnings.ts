/** Where a shell fails sooner than its plastic limit says. */

import { type Diagnostic, type Location, warning } from '../../../../diagnostics/diagnostic.js';
import { unlessFailed } from '../../../../diagnostics/failure.js';
import { percent } from '../../../../diagnostics/numbers.js';
import { harmonicLeftOut, isUneven, type PlasticLimit, unevenBuckling } from '../../../../solvers/revolution/index.js';
import type { Problem } from '../../read/problem.js';

/** Shear of this share of its own strength takes a fifth from the wall's moment. */
const NOTABLE_SHEAR = 0.6;
const ROUGH_TOLERANCE = 0.1;
const NO_HARMONICS = { first: 0, last: -1 };

export function shearWarnings({ shell }: Problem, { trials }: PlasticLimit, at: Location): Diagnostic[] {
  const { share, place } = trials[trials.length - 1].shear;
  if (shell.shearFactor === undefined || !place || share < NOTABLE_SHEAR) return [];
  const message = `at the plastic limit, transverse shear in segment ${place.segment.id} is ${percent(share)} of what yields the wall, and is left out`;
  return [warning('simplification', message, at, 'the true limit is lower; spread the load, or check the shear apart')];
}

export function bucklesFirstWarnings(problem: Problem, { mode, trials }: PlasticLimit, at: Location): Diagnostic[] {
  const { shell, loadCase, request, buckling, capacity } = problem;
  if (buckling || capacity) return [];
  const bucklesFirst = (): boolean => {
    if (!isUneven(loadCase))
      return harmonicLeftOut(trials[0].space.grid, loadCase, NO_HARMONICS, mode.value) !== undefined;
    const { modes } = unevenBuckling(
      shell,
      loadCase,
      { ...request, harmonics: undefined, tolerance: ROUGH_TOLERANCE },
      1,
    );
    return modes.some(({ value }) => value > 0 && value < mode.value);
  };
  if (!unlessFailed(bucklesFirst)) return [];
  const hint = 'CAPACITY weighs the two, and COLLAPSE in DYNASOR finds which comes first';
  return [warning('simplification', 'the shell buckles elastically before it reaches its plastic limit', at, hint)];
}
