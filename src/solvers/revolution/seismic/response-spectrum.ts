/** The peak response to ground motion, mode by mode. */

import { remembered } from '../../../collections/collections.js';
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
import { liquidErrors, liquidReader, movableShare } from './liquid-spectrum.js';
import { type ModalPeak, modalPeaks, type Peak, type SpectrumRequest } from './modal-peaks.js';

export interface SpectrumResponse {
  /** For combinations with static loads, which take it to hold harmonics 0 and 1 alone. Discrete supports give none. */
  readonly unsigned?: Unsigned;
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
export const ENOUGH_MASS = 0.95;

export function responseSpectrum(shell: Shell, request: Request, asked: SpectrumRequest): SpectrumResponse {
  const length = meridianLength(shell);
  const levelsFor = (count: number): RefinementLevels => {
    const longest = wavesOf(shell, length / Math.ceil(count / 3), request, asked.preload);
    return RefinementLevels.meshed(shell, { harmonic: 1, longest }, request, asked.preload?.nonlinear);
  };
  const peaksOn = (grid: Grid, count: number): ModalPeak[][] =>
    asked.shakings.map((shaking) => modalPeaks(grid, shaking, asked, count));
  const holdsEnough = (count: number): boolean =>
    peaksOn(levelsFor(count).at(0), count).every(
      (peaks) => massShare(peaks) >= ENOUGH_MASS - (1 - movableShare(peaks)),
    );
  const count = asked.count || (COUNTS.slice(0, -1).find(holdsEnough) ?? COUNTS[COUNTS.length - 1]);

  const levels = levelsFor(count);
  const survey = new Survey(shell, levels.mesh, request, false);
  const readings = liquidsOf(shell).length > 0 ? new LiquidReadings(shell, request) : undefined;
  const { result, errors } = levels.refine(
    (grid) => {
      const peaks = peaksOn(grid, count);
      const combine = combination(asked, peaks);
      const memberForces = combine(({ state }) => memberForcesOf([state]));
      const liquid = readings && combine(liquidReader(readings));
      return {
        peaks,
        combine,
        memberForces,
        liquid,
        surveyed: combine(({ state }) => survey.sample(recoverFields(state))),
      };
    },
    (rough, better) => {
      const { displacements, resultants } = survey.errors(rough.surveyed, better.surveyed);
      const [before, after] = [rough, better].map(({ peaks }) => peaks.flat().map(({ mode }) => mode));
      // A liquid's shortest waves count only by what they add to its readings.
      const judged = after.filter(
        ({ isSloshing, harmonic, number }) => !isSloshing || (harmonic === 1 && number === 1),
      );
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
    ({ state, residual }: Peak): ModalState => ({
      parts: [{ ...state, residual: residual() }],
      fields: recoverFields(state),
    }),
  );
  return {
    unsigned: { peaks: (read) => combine((peak) => read(modeOf(peak))), scales },
    peaks,
    values: combine(({ state }) => valuesAt(recoverFields(state), request.stations, request.angles)),
    memberForces,
    baseForces: combine(({ base }) => base),
    bearing: combine(({ state }) => staticBearing({ parts: [state] })),
    liquid: readings && result.liquid && { readings, peaks: result.liquid, movable: peaks.map(movableShare) },
    scales,
    errors,
  };
}

export function massShare(peaks: readonly ModalPeak[]): number {
  return peaks.reduce((sum, peak) => sum + peak.massShare, 0);
}
