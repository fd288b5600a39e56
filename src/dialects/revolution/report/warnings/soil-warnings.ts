import { type Diagnostic, warning } from '../../../../diagnostics/diagnostic.js';
import { percent, roughly } from '../../../../diagnostics/numbers.js';
import {
  contactOf,
  type Eigenmode,
  type Grid,
  type GroundForces,
  worstMisfit,
} from '../../../../solvers/revolution/index.js';
import { isOfLiquid } from '../../read/liquid.js';
import type { Problem } from '../../read/problem.js';

/** Few soils have a higher coefficient of friction on concrete. */
const FRICTION = 0.7;
const MISFIT = 0.1;
/** Weights that differ by less than this share are the same. */
const SAME_WEIGHT = 1e-9;

export function contactWarnings(problem: Problem, analysis: string, grid: Grid, forces: GroundForces): Diagnostic[] {
  const { shell, loadCase, seismic } = problem;
  const { soil } = seismic;
  const contact = soil && contactOf(shell, soil, loadCase, grid, forces);
  if (!contact) return [];
  const { weight, ballast, gravity, shear, pull } = contact;
  const ofWeight = gravity === undefined ? 'the weight' : `the weight, if g is ${gravity}`;
  const warnings: Diagnostic[] = [];
  if (weight > 0 && shear > FRICTION * weight) {
    const message = `in ${analysis} the base shear is ${roughly(shear / weight)} times ${ofWeight}, but the footing cannot slip`;
    warnings.push(warning('simplification', message, soil.at, 'check the footing against sliding'));
  }
  // With loads, the bearing itself is judged.
  if (
    loadCase.loads.every(isOfLiquid) &&
    (seismic.motions.length > 0 || analysis === 'SPECTRUM') &&
    pull > ballast &&
    weight > 0
  ) {
    const ofBallast =
      ballast < (1 - SAME_WEIGHT) * weight ? 'the weight, less the liquid on the rigid floor' : ofWeight;
    const size = ballast > SAME_WEIGHT * weight ? `is ${roughly(pull / ballast)} times` : 'passes';
    const message = `in ${analysis} the pull on one side of the footing ${size} its share of ${ofBallast}, but it cannot lift`;
    const hint = 'add GRAVITY, and the tables of uplift show how much of it would';
    warnings.push(warning('simplification', message, soil.at, hint));
  }
  return warnings;
}

export function springWarnings(
  { seismic: { soil } }: Problem,
  analysis: string,
  modes: readonly Eigenmode[],
): Diagnostic[] {
  if (!soil) return [];
  const worst = worstMisfit(soil, modes);
  if (!worst || worst.misfit <= MISFIT) return [];
  const frequency = roughly(worst.mode.value / (2 * Math.PI));
  const mode = `the mode of harmonic ${worst.mode.harmonic} near ${frequency}`;
  const message = `in ${analysis} the soil's springs are those of another frequency, which puts ${mode} out by roughly ${percent(worst.misfit)}`;
  const hint = `run again with ${frequency} as the FOOTING's frequency, and take the worse results`;
  return [warning('simplification', message, soil.at, hint)];
}
