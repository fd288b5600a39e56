/** A ring's part in the three stages of a pass. Its one force is the hoop force, and it has no pressure. */

import type { IntegrationPoint } from '../element/integration-point.js';
import { BS, DRILL, ET, KST, ROWS, WT } from '../element/rows.js';
import { EFFECTS, SIGNALS, signalOf } from './batch.js';

const ROTATIONS = [WT, DRILL, BS, KST];

/**
 * In each function, `at` is the place of the integration point's first signal and `stride` the distance between two
 * signals.
 */
export function putRingState(
  ip: IntegrationPoint,
  rows: Float64Array,
  amplitudes: Float64Array,
  at: number,
  stride: number,
): void {
  amplitudes[at + ET * stride] += ip.stiffness[ROWS * ET + ET] * rows[ET];
  for (let i = 0; i < ROTATIONS.length; i++) amplitudes[at + signalOf(ROTATIONS[i]) * stride] = rows[ROTATIONS[i]];
}

/**
 * For the integration point that stands `index`th in its batch. Completes the hoop force, and returns the largest ½
 * slope².
 */
export function findRingEffects(
  { products, stiffness }: IntegrationPoint,
  index: number,
  samples: Float64Array,
  effects: Float64Array,
  count: number,
): number {
  let steepest = 0;
  effects.fill(0, EFFECTS * count * index, EFFECTS * count * (index + 1));
  for (let k = 0, at = SIGNALS * count * index, to = EFFECTS * count * index; k < count; k++, at++, to++) {
    let strain = 0;
    for (let i = 0; i < products.length; i++) {
      const { left, right, factor } = products[i];
      strain += factor * samples[at + signalOf(left) * count] * samples[at + signalOf(right) * count];
    }
    samples[at + ET * count] += stiffness[ROWS * ET + ET] * strain;
    effects[to + ET * count] = strain;
    for (let i = 0; i < products.length; i++) {
      const { left, right, factor } = products[i];
      const force = factor * samples[at + ET * count];
      effects[to + signalOf(left) * count] += force * samples[at + signalOf(right) * count];
      effects[to + signalOf(right) * count] += force * samples[at + signalOf(left) * count];
    }
    steepest = Math.max(steepest, (samples[at + WT * count] ** 2 + samples[at + DRILL * count] ** 2) / 2);
  }
  return steepest;
}

export function putRingForces(
  ip: IntegrationPoint,
  means: Float64Array,
  at: number,
  stride: number,
  forces: Float64Array,
): void {
  forces.fill(0);
  forces[ET] = -ip.stiffness[ROWS * ET + ET] * means[at + ET * stride];
  for (let i = 0; i < ROTATIONS.length; i++) forces[ROTATIONS[i]] = -means[at + signalOf(ROTATIONS[i]) * stride];
}
