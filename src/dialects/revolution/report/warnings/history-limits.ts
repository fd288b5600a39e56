/** Warnings of what a history leaves out: in its damping, its search for a snap and its harmonics. */

import { type Diagnostic, type Location, warning } from '../../../../diagnostics/diagnostic.js';
import { inBrief, percent, roughly } from '../../../../diagnostics/numbers.js';
import {
  GROWTH,
  movesAsWhole,
  type Snap,
  type TransientAnalysis,
  viscousShare,
  type WaveWatch,
} from '../../../../solvers/revolution/index.js';

const DRAG = 0.1;
const VISCOUS = 0.25;
/** The grid that suits one load is trusted up to this multiple of it. */
const FAR_FACTOR = 2;
/** A shell may swing several times before it snaps. The first swing, at the lowest load, must end by this share of the run. */
const LATE = 0.5;

export function dampingWarnings({ run, settings }: TransientAnalysis, at: Location): Diagnostic[] {
  const { mass, stiffness } = settings.damping;
  const warnings: Diagnostic[] = [];
  const lost = 1 - Math.exp(-mass * settings.schedule.end);
  if (lost > DRAG && movesAsWhole(run)) {
    const message = `the shell moves as a free body, and the damping on the mass takes ${percent(lost)} of a speed from it during the run`;
    const hint = 'for a free body, give DAMPING only its factor on the stiffness';
    warnings.push(warning('simplification', message, at, hint));
  }
  const viscous = viscousShare(run, stiffness);
  if (viscous > VISCOUS) {
    const message = `the resultants leave out the viscous part of the damping, which would raise their peak by ${percent(viscous)}`;
    const hint = "check DAMPING's factor on the stiffness: it gives a mode the ratio factor × ω / 2";
    warnings.push(warning('simplification', message, at, hint));
  }
  return warnings;
}

export function noJumpWarning({ flows, above }: Snap, at: Location): Diagnostic {
  const message = 'the response does not jump between the two factors of SNAP';
  if (!flows) return warning('doubtful-input', message, at);
  const hint =
    'a snap would level off, which a higher upper factor may show; otherwise judge the shell by its plastic strain';
  return warning(
    'doubtful-input',
    `${message}: it grows steeply near ${inBrief(above.factor)}, by plastic flow`,
    at,
    hint,
  );
}

export function snapWarnings({ trials, above, jumps }: Snap, end: number, at: Location): Diagnostic[] {
  if (!jumps) return [];
  const warnings: Diagnostic[] = [];
  if (above.factor > FAR_FACTOR) {
    const message = `the shell snaps at ${roughly(above.factor)} times the loads for which the grid and the harmonics were chosen and judged`;
    warnings.push(warning('simplification', message, at, 'raise the loads to just below the snap, and run again'));
  }
  if (trials[0].timeOfPeak > LATE * end) {
    const message = "the run ends soon after the shell's first swing, so a lower load may snap the shell later";
    warnings.push(warning('simplification', message, at, 'give TRANSIENT a later end'));
  }
  return warnings;
}

export function growthWarnings(waves: WaveWatch, at: Location): Diagnostic[] {
  const growth = waves.growth();
  if (!growth) return [];
  const { verdict, harmonic, time } = growth;
  const when = `at time ${inBrief(time)}`;
  if (verdict === 'unproved') {
    const message = `${when} the shell may be unstable against waves that this run leaves out; they are too many to test`;
    return [warning('simplification', message, at, 'a wider range of HARMONICS takes more of them')];
  }
  if (harmonic === undefined) {
    const message = `${when} the wall would crimp in shear, which this run cannot show`;
    return [warning('simplification', message, at, 'a stiffer or thicker core prevents that')];
  }
  const event = `${when} the shell is unstable against waves that this run leaves out, such as harmonic ${harmonic}`;
  const message = `${event}; an imperfection would grow ${GROWTH} times or more`;
  const hint = `to follow them, add a slight load in harmonic ${harmonic} with FOURIER, and have HARMONICS take it`;
  return [warning('simplification', message, at, hint)];
}
