/**
 * A stiff mode moves partly in step with the ground. Such rigid parts peak together, so they add with their signs, and
 * the rest of each mode's square is periodic (Gupta and Cordero 1981). For a record the rigid share is the mode's
 * correlation with the ground. For a table it is Lindley and Yow's (1980): the ground's acceleration over the mode's.
 */

import { groundCorrelation } from '../../../numerics/time/oscillator.js';
import { valueAt } from '../model/history.js';
import type { Oscillator, Shaking } from './design-spectrum.js';

/** The ground's peak acceleration, which is a table's at a period of 0. */
export function groundAcceleration({ source, isTable, scale }: Shaking): number {
  let peak = Math.abs(valueAt(source, 0));
  for (let i = 0; !isTable && i < source.times.length; i++) {
    if (source.times[i] >= 0) peak = Math.max(peak, Math.abs(source.values[i]));
  }
  return Math.abs(scale) * peak;
}

/** Such a table may stand for a plateau alone, and then does not tell which modes are rigid. */
export function startsAtPeak({ source, isTable }: Shaking): boolean {
  return isTable && source.values[0] === Math.max(...Array.from(source.values));
}

export function rigidShare(shaking: Shaking, { omega, damping }: Oscillator, acceleration: number): number {
  const { times, values } = shaking.source;
  if (acceleration === 0) return 0;
  if (!shaking.isTable) return Math.min(1, Math.max(0, groundCorrelation(times, values, omega, damping)));
  const ordinates = Array.from(values);
  const peak = Math.max(...ordinates);
  const isLevel = ordinates.every((value) => value === peak);
  const peakPeriod = isLevel ? Number.POSITIVE_INFINITY : times[ordinates.lastIndexOf(peak)] || times[1];
  // It sets in over the octave above the spectrum's peak, so that close modes stay alike.
  const onset = Math.min(1, Math.max(0, Math.log2((omega * peakPeriod) / (2 * Math.PI))));
  return onset * Math.min(1, groundAcceleration(shaking) / acceleration);
}
