/** The peak response to ground motion, mode by mode. */

import { memoised, remembered } from '../../../collections/collections.js';
import type { Errors } from '../../../fem/refinement/errors.js';
import { valueChange } from '../analyses/eigenmodes.js';
import { RefinementLevels, type Request } from '../analyses/refinement.js';
import { FEW_LEVELS } from '../analyses/statics.js';
import { wavesOf } from '../analyses/vibration.js';
import type { Grid } from '../assembly/grid.js';
import { liquidsOf } from '../model/liquid.js';
import { type ArcSupports, meridianLength, type Shell } from '../model/structure.js';
import { memberForceChange, memberForcesOf } from '../results/member-forces.js';
import { valuesAt } from '../results/probe.js';
import { recoverFields } from '../results/recovery.js';
import { Survey } from '../results/survey.js';
import type { ModalState, Unsigned } from '../results/swing.js';
import { combination } from './combination.js';
import { staticBearing } from './footing-contact.js';
import { LiquidReadings } from './liquid-gauge.js';
import { liquidErrors, liquidPeaks, movableShare } from './liquid-spectrum.js';
import { type ModalPeak, modalPeaks, type Peak, type SpectrumRequest } from './modal-peaks.js';

export interface SpectrumResponse {
  /** For combinations with static loads. */
  readonly unsigned: Unsigned;
  /** For each shaking. */
  readonly peaks: readonly (readonly ModalPeak[])[];
  /** The combined peaks: at the stations, in the members, at the base, and of the bearing around the footing. */
  readonly values: Float64Array;
  readonly memberForces: Float64Array;
  readonly supportForces?: ReadonlyMap<ArcSupports, Float64Array>;
  readonly baseForces: Float64Array;
  readonly bearing: Float64Array;
  /** Of a shell that holds liquids: their combined peaks, and for each shaking the share of the mass that modes can hold. */
  readonly liquid?: {
    readonly readings: LiquidReadings;
    readonly peaks: Float64Array;
    readonly movable: readonly number[];
  };
  readonly scales: readonly number[];
  readonly errors: Errors;
}

const COUNTS = [6, 12, 24, 48];
/** The squares of harmonics 0 and 1 peak on one of the axes. */
const PEAK_ANGLES = [0, Math.PI / 2];
const ENOUGH_MASS = 0.95;
const LIGHT_MODE = 0.02;

export function responseSpectrum(shell: Shell, request: Request, asked: SpectrumRequest): SpectrumResponse {
  const length = meridianLength(shell);
  const levelsFor = remembered((count: number): RefinementLevels => {
    const longest = wavesOf(shell, length / Math.ceil(count / 3), request, asked.preload);
    return RefinementLevels.meshed(shell, { harmonic: 1, longest }, request, asked.preload?.nonlinear);
  });
  const peaksOn = (grid: Grid, count: number): ModalPeak[][] =>
    asked.shakings.map((shaking) => modalPeaks(grid, shaking, asked, count));
  const roughestPeaks = remembered((count: number) => peaksOn(levelsFor(count).at(0), count));
  const holdsEnough = (count: number): boolean => roughestPeaks(count).every(holdsEnoughMass);
  const count = asked.count || (COUNTS.slice(0, -1).find(holdsEnough) ?? COUNTS[COUNTS.length - 1]);

  const levels = levelsFor(count);
  const survey = new Survey(shell, levels.mesh, request, false, PEAK_ANGLES);
  const readings = liquidsOf(shell).length > 0 ? new LiquidReadings(shell, request) : undefined;
  const fieldsOf = memoised(({ state }: Peak) => recoverFields(state));
  const { result, errors } = levels.refine(
    (grid) => {
      const peaks = grid === levels.at(0) ? roughestPeaks(count) : peaksOn(grid, count);
      const combine = combination(asked, peaks);
      const memberForces = combine(({ state }) => memberForcesOf([state]));
      const liquid = readings && liquidPeaks(readings, asked.shakings, peaks, combine);
      return {
        peaks,
        combine,
        memberForces,
        liquid,
        surveyed: combine((peak) => survey.sample(fieldsOf(peak))),
      };
    },
    (rough, better) => {
      const { displacements, resultants } = survey.errors(rough.surveyed, better.surveyed);
      const before = rough.peaks.flat().map(({ mode }) => mode);
      const judged = better.peaks.flat().flatMap((peak) => (isJudged(shell, peak) ? peak.mode : []));
      return {
        'spectrum frequencies': valueChange(before, judged),
        'spectrum displacements': displacements,
        'spectrum resultants': resultants,
        ...(shell.columns.length > 0 && {
          'spectrum column forces': memberForceChange(shell, rough.memberForces, better.memberForces),
        }),
        ...(readings && rough.liquid && better.liquid && liquidErrors(readings, rough.liquid, better.liquid)),
      };
    },
    FEW_LEVELS + 1,
  );
  const { peaks, combine, memberForces } = result;
  const scales = survey.scales(result.surveyed);
  const modeOf = remembered(
    (peak: Peak): ModalState => ({
      parts: [{ ...peak.state, residual: peak.residual() }],
      fields: fieldsOf(peak),
    }),
  );
  return {
    unsigned: { peaks: (read) => combine((peak) => read(modeOf(peak))), scales },
    peaks,
    values: combine((peak) => valuesAt(fieldsOf(peak), request.stations, request.angles)),
    memberForces,
    baseForces: combine(({ base }) => base),
    bearing: combine(({ state }) => staticBearing({ parts: [state] })),
    liquid: readings && result.liquid && { readings, peaks: result.liquid, movable: peaks.map(movableShare) },
    scales,
    errors,
  };
}

/** A liquid's shorter waves count only by what they add to the peaks. So do the light modes of columns and of wet walls. */
function isJudged(shell: Shell, { mode, massShare }: ModalPeak): boolean {
  if (mode.isSloshing) return mode.harmonic === 1 && mode.number === 1;
  return shell.columns.length + liquidsOf(shell).length === 0 || massShare > LIGHT_MODE;
}

export function holdsEnoughMass(peaks: readonly ModalPeak[]): boolean {
  return massShare(peaks) >= ENOUGH_MASS - (1 - movableShare(peaks));
}

export function massShare(peaks: readonly ModalPeak[]): number {
  return peaks.reduce((sum, peak) => sum + peak.massShare, 0);
}
