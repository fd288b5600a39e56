/** What liquids add to a response spectrum. */

import { remembered } from '../../../collections/collections.js';
import type { Errors } from '../../../fem/refinement/errors.js';
import { Ldlt } from '../../../numerics/sparse/index.js';
import { responseAtSteps } from '../../../numerics/time/oscillator.js';
import { addMultiple, dot } from '../../../numerics/vectors.js';
import { totalMass } from '../analyses/vibration.js';
import { LIQUID_MASS } from '../assembly/coupled-liquid.js';
import type { Space } from '../assembly/space.js';
import { massOf } from '../assembly/steady-matrix.js';
import { liquidsIn, spaceLike, withLiquids } from '../assembly/wet-space.js';
import { SLOSHING_MODES } from '../liquid/flow.js';
import { loadVector } from '../loads/load-vector.js';
import { uniformAcceleration } from '../model/acceleration.js';
import { STEP } from '../model/history.js';
import { sidesOf } from '../model/liquid.js';
import type { Combination } from './combination.js';
import type { Shaking } from './design-spectrum.js';
import { liquidChanges } from './liquid-errors.js';
import { LiquidGauge, type LiquidReadings, ON_AXES } from './liquid-gauge.js';
import type { ModalPeak, Peak } from './modal-peaks.js';

/** A sum in time takes so many steps in the period of the shortest wave, up to a limit. */
const STEPS_IN_WAVE = 32;
const MOST_STEPS = 50_000;

/**
 * The combined peaks. A record's first swings raise many waves in step, which a sum of squares may miss by half, so
 * its waves are also added in time.
 */
export function liquidPeaks(
  readings: LiquidReadings,
  shakings: readonly Shaking[],
  modes: readonly (readonly ModalPeak[])[],
  combine: Combination,
): Float64Array {
  // In a sum of squares, the mode that stands for all the shorter waves would add them in step.
  const peaks = combine(readerOf(readings, SLOSHING_MODES));
  const inTime = shakings.flatMap((shaking, d) => (shaking.isTable ? [] : [wavesInTime(readings, shaking, modes[d])]));
  return peaks.map((peak, i) => Math.max(peak, Math.hypot(...inTime.map((waves) => waves[i]))));
}

/** The peaks of the waves on the axes, until a period after the record's end. The other readings are zero. */
function wavesInTime(readings: LiquidReadings, { source, scale }: Shaking, all: readonly ModalPeak[]): Float64Array {
  const peaks = new Float64Array(readings.size);
  const modes = all.filter(({ acceleration }) => acceleration > 0);
  const shortest = modes.findLast(({ mode }) => mode.isSloshing);
  if (!shortest) return peaks;
  const end = Math.max(0, source.times[source.times.length - 1]) + (2 * Math.PI) / modes[0].omega;
  const steps = Math.min(MOST_STEPS, Math.ceil((STEPS_IN_WAVE * end * shortest.omega) / (2 * Math.PI)));
  const motions = modes.map((mode) => responseAtSteps(source.times, source.values, mode, end / steps, steps));
  const values = modes.map(readerOf(readings, Number.POSITIVE_INFINITY));
  const wave = new Float64Array(steps);
  for (const at of readings.waves.flatMap(({ start }) => ON_AXES.map((_, i) => start + i))) {
    wave.fill(0);
    for (const [k, { omega, acceleration }] of modes.entries()) {
      addMultiple(wave, (scale * values[k][at] * omega ** 2) / acceleration, motions[k]);
    }
    for (let i = 0; i < steps; i++) peaks[at] = Math.max(peaks[at], Math.abs(wave[i]));
  }
  return peaks;
}

function readerOf(readings: LiquidReadings, waveModes: number): (peak: Peak) => Float64Array {
  const gaugeOf = remembered((space: Space) => new LiquidGauge(space, readings, waveModes));
  return ({ state, motion }) => {
    const { relative, ground } = motion();
    return gaugeOf(state.space).read(state.u, relative, ground).slice();
  };
}

export function liquidErrors(readings: LiquidReadings, rough: Float64Array, better: Float64Array): Errors {
  const { forces, pressures, waves } = liquidChanges(readings, rough, better);
  return {
    'spectrum liquid forces': Math.max(forces, pressures),
    ...(readings.waves.length > 0 && { 'spectrum waves': waves }),
  };
}

/** The share of the mass that all modes together hold. In vertical shaking a rigid floor carries the rest directly. */
export function movableShare([{ state }]: readonly ModalPeak[]): number {
  const standsOnFloor = liquidsIn(state.space).some(
    ({ liquid, family }) => family.n === 0 && sidesOf(liquid, 'floor').length > 0,
  );
  if (!standsOnFloor) return 1;
  const space = spaceLike(state.space, [{ n: 0, sine: false }]);
  const push = loadVector(space, uniformAcceleration(1, 0, STEP), 'massPoints').subarray(0, space.size);
  const motion = push.slice();
  const ldlt = new Ldlt(space.pattern);
  ldlt.factor(withLiquids(space, LIQUID_MASS, massOf(space)));
  ldlt.solve(motion);
  return (2 * Math.PI * dot(motion, push)) / totalMass(space.grid);
}
