/** What liquids add to a response spectrum. */

import { remembered } from '../../../collections/collections.js';
import type { Errors } from '../../../fem/refinement/errors.js';
import { Ldlt } from '../../../numerics/sparse/index.js';
import { dot } from '../../../numerics/vectors.js';
import { totalMass } from '../analyses/vibration.js';
import { LIQUID_MASS } from '../assembly/coupled-liquid.js';
import type { Space } from '../assembly/space.js';
import { massOf } from '../assembly/steady-matrix.js';
import { liquidsIn, withLiquids } from '../assembly/wet-space.js';
import { SLOSHING_MODES } from '../liquid/flow.js';
import { loadVector } from '../loads/load-vector.js';
import { uniformAcceleration } from '../model/acceleration.js';
import { STEP } from '../model/history.js';
import { sidesOf } from '../model/liquid.js';
import { LiquidGauge, type LiquidReadings, liquidChanges } from './liquid-gauge.js';
import type { ModalPeak, Peak } from './modal-peaks.js';

export function liquidReader(readings: LiquidReadings): (peak: Peak) => Float64Array {
  // The mode that stands for all the shorter waves would add them in step, and they peak apart.
  const gaugeOf = remembered((space: Space) => new LiquidGauge(space, readings, SLOSHING_MODES));
  return ({ state, motion }) => {
    const { relative, ground } = motion();
    // The space has one family, so only its own axis of the three is felt.
    const [{ n, sine }] = state.space.families;
    const grounds = new Float64Array(3);
    grounds[n === 0 ? 2 : Number(sine)] = ground;
    return gaugeOf(state.space).read(state.u, relative, grounds).slice();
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
  const { space } = state;
  const standsOnFloor = liquidsIn(space).some(
    ({ liquid, family }) => family.n === 0 && sidesOf(liquid, 'floor').length > 0,
  );
  if (!standsOnFloor) return 1;
  const push = loadVector(space, uniformAcceleration(1, 0, STEP), 'massPoints').subarray(0, space.size);
  const motion = push.slice();
  const ldlt = new Ldlt(space.pattern);
  ldlt.factor(withLiquids(space, LIQUID_MASS, massOf(space)));
  ldlt.solve(motion);
  return (2 * Math.PI * dot(motion, push)) / totalMass(space.grid);
}
