/**
 * At a smooth pole every angle is the same place, so a vector has only harmonic 1 there, and a tensor only 0 and 2.
 * Resultants are extrapolated to the pole, and come near to that; this takes away what is left.
 */

import { isBareEnd } from '../model/load-demand.js';
import type { Place, Shell } from '../model/structure.js';
import { Q } from './quantities.js';

/** The first of each tensor's three components, and how often the third counts the shear. */
const TENSORS = [
  { first: Q.ns, shear: 1 },
  { first: Q.ms, shear: 1 },
  { first: Q.es, shear: 2 },
  { first: Q.ks, shear: 2 },
];

/** Level, with one segment, and with nothing that puts a force on it. */
export function isSmoothPole(shell: Shell, { segment, s }: Place): boolean {
  const point = s <= 0 ? segment.from : s >= segment.curve.length ? segment.to : undefined;
  if (point?.r !== 0 || Math.abs(segment.curve.at(s).tz) > 1e-3) return false;
  return isBareEnd(shell, point) && !shell.springs.some((spring) => spring.point === point);
}

/** @param tr 1 if the meridian leaves the pole, and -1 if it arrives */
export function symmetrize(amplitudes: Float64Array, n: number, tr: number): void {
  // A temperature that varies around the pole is not smooth itself.
  if (n > 0 && (amplitudes[Q.rise] !== 0 || amplitudes[Q.difference] !== 0)) return;
  const across = n === 1 ? (amplitudes[Q.qs] - tr * amplitudes[Q.qt]) / 2 : 0;
  amplitudes[Q.qs] = across;
  amplitudes[Q.qt] = 0 - tr * across;
  for (let t = 0; t < TENSORS.length; t++) {
    const { first, shear } = TENSORS[t];
    const mean = n === 0 ? (amplitudes[first] + amplitudes[first + 1]) / 2 : 0;
    const deviator = n === 2 ? (amplitudes[first] - amplitudes[first + 1]) / 2 : 0;
    amplitudes[first] = mean + deviator;
    amplitudes[first + 1] = mean - deviator;
    amplitudes[first + 2] = 0 - shear * tr * deviator;
  }
}
