/**
 * A mode that is stiffer than the spectrum's peak moves partly in step with the ground. Lindley and Yow (1980) give
 * that rigid part the ground's peak acceleration, and the rest of the mode's square to a periodic part. Rigid parts
 * peak together, so they add with their signs.
 */

import { valueAt } from '../loads/history.js';
import { pseudoAcceleration, type Shaking } from './design-spectrum.js';

export interface RigidRange {
  /** The ground's peak acceleration, which is the spectrum's at a period of 0. */
  readonly ground: number;
  /** The lowest circular frequency at which the spectrum peaks. */
  readonly peakOmega: number;
  /** A table that starts at its peak may stand for a plateau, and then does not tell which modes are rigid. */
  readonly isInDoubt: boolean;
}

/** A record's peak is sought at this damping, among periods that lie this ratio apart. */
const SMOOTHING = 0.05;
const SPACING = 1.15;
const MOST_PERIODS = 80;

export function rigidRange(shaking: Shaking): RigidRange {
  const { source, isTable, scale } = shaking;
  const [times, values] = [Array.from(source.times), Array.from(source.values)];
  if (!isTable) {
    const ground = values.reduce(
      (most, value, i) => (times[i] < 0 ? most : Math.max(most, Math.abs(value))),
      Math.abs(valueAt(source, 0)),
    );
    return { ground: Math.abs(scale) * ground, peakOmega: peakOfRecord(shaking, times), isInDoubt: false };
  }
  const peak = Math.max(...values);
  const isLevel = values.every((value) => value === peak);
  const peakOmega = isLevel ? 0 : (2 * Math.PI) / (times[values.lastIndexOf(peak)] || times[1]);
  return { ground: Math.abs(scale) * values[0], peakOmega, isInDoubt: values[0] === peak };
}

function peakOfRecord(shaking: Shaking, times: readonly number[]): number {
  const longest = 2 * times[times.length - 1];
  // A step of acceleration excites all periods alike.
  if (longest <= 0) return 0;
  const shortest = times.reduce(
    (least, time, i) => (time > times[i - 1] ? Math.min(least, time - times[i - 1]) : least),
    longest,
  );
  const count = Math.min(MOST_PERIODS, Math.ceil(Math.log(longest / shortest) / Math.log(SPACING)));
  let [peakOmega, peak] = [0, 0];
  for (let k = 0; k <= count; k++) {
    const omega = ((2 * Math.PI) / longest) * (longest / shortest) ** (k / (count || 1));
    const acceleration = pseudoAcceleration(shaking, omega, SMOOTHING, SMOOTHING);
    // Of peaks that are all but equal, as after a jump, the first counts.
    if (acceleration <= 1.01 * peak) continue;
    peak = acceleration;
    peakOmega = omega;
  }
  return peakOmega;
}

/** The share of a mode's peak that is rigid. It sets in over the octave above the peak, so that close modes stay alike. */
export function rigidShare({ ground, peakOmega }: RigidRange, omega: number, acceleration: number): number {
  const onset = Math.min(1, Math.max(0, Math.log2(omega / peakOmega)));
  return acceleration > 0 ? onset * Math.min(1, ground / acceleration) : 0;
}
