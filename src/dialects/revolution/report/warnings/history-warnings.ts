import { type Diagnostic, type Location, warning } from '../../../../diagnostics/diagnostic.js';
import { inBrief, percent } from '../../../../diagnostics/numbers.js';
import type { Errors } from '../../../../fem/refinement/errors.js';
import { Q, type Run, type TransientAnalysis, type WaveWatch } from '../../../../solvers/revolution/index.js';
import { unmetTolerance } from '../../../shared/results/accuracy.js';
import type { Problem } from '../../read/problem.js';
import { dampingWarnings, growthWarnings } from './history-limits.js';

/** A sudden load rings in ever higher modes, so resultants in time settle too slowly to be held to the tolerance. */
const ROUGH_RESULTANTS = 0.05;
/** The step is the user's choice, and a drift of phase harms few uses of a history. */
const ROUGH_STEP = 0.1;
/** The ringing after a sudden load seldom reaches this. A missed overshoot is near 0.5. */
const ROUGH_STEP_RESULTANTS = 0.25;
const TOO_FAST =
  'the shell moves faster than the steps can follow; take 50 or more in the period of each mode that matters';

/** @param change what --converge found, if it was asked for */
export function historyWarnings(
  problem: Problem,
  analysis: TransientAnalysis,
  change: Errors,
  waves: WaveWatch,
  { at, dampingAt = at }: NonNullable<Problem['transient']>,
): Diagnostic[] {
  const [first] = Object.entries(change);
  const { tolerance } = analysis;
  const unmet = first ? unmetTolerance(Object.fromEntries([first]), tolerance, at, 'shorten the time step') : [];
  return [
    ...gridWarnings(problem, analysis, at),
    // A step that is far too long agrees with half of itself.
    ...(unmet.length > 0 ? unmet : stepWarnings(analysis.run, tolerance, at)),
    ...growthWarnings(waves, at),
    ...dampingWarnings(analysis, dampingAt),
  ];
}

function gridWarnings(
  { nonlinear }: Problem,
  { errors, run, tolerance }: TransientAnalysis,
  at: Location,
): Diagnostic[] {
  const until = run.shadow.agreesUntil(0.01 * run.scales[Q.ur]);
  const hint =
    nonlinear && until < run.state.motion.time
      ? `two grids agree within 1% until time ${inBrief(until)}; after a snap the motion may be chaotic, and only its peaks repeat`
      : 'a higher ORDER or more HARMONICS may help; so may some DAMPING, or a load that rises less suddenly';
  const warnings = unmetTolerance({ 'displacement histories': errors.displacements }, tolerance, at, hint);
  const members = run.gauge?.memberError ?? 0;
  const error = Math.max(errors.resultants, members);
  if (warnings.length > 0 || error <= Math.max(ROUGH_RESULTANTS, tolerance)) return warnings;
  const message = `the estimated error is ${percent(error)} in the ${error === members ? 'column force' : 'resultant'} histories`;
  return [warning('not-converged', message, at, hint)];
}

function stepWarnings(run: Run, tolerance: number, at: Location): Diagnostic[] {
  const { displacements } = run.stepErrors;
  const allowed = Math.max(ROUGH_STEP, tolerance);
  if (displacements <= allowed) return resultantStepWarnings(run, tolerance, at);
  const until = run.stepHoldsUntil(allowed);
  const message = `the time step puts the displacement histories out by ${percent(displacements)} of their peak, or more`;
  const hint =
    until > 0
      ? `they hold within ${percent(allowed)} until time ${inBrief(until)}, and peaks may hold for longer; halve the step to see`
      : TOO_FAST;
  return [warning('not-converged', message, at, hint)];
}

function resultantStepWarnings({ stepErrors }: Run, tolerance: number, at: Location): Diagnostic[] {
  const kind = stepErrors.rotations > stepErrors.resultants ? 'rotation' : 'resultant';
  const error = stepErrors[`${kind}s`];
  if (error <= Math.max(ROUGH_STEP_RESULTANTS, tolerance)) return [];
  const message = `the time step puts the ${kind} histories out by ${percent(error)} of their peak, or more`;
  return [warning('not-converged', message, at, TOO_FAST)];
}
