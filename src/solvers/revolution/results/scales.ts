/**
 * The size against which each quantity's error is judged: the peak of its kind. A kind that is absent, as moments are
 * in a membrane, is judged against a hundredth of the stress that is present.
 */

import type { Errors } from '../../../fem/refinement/errors.js';
import { membraneStiffness, wallAt } from '../../../materials/wall.js';
import { type Shell, sizeOf } from '../model/structure.js';
import { DISPLACEMENTS, Q, QUANTITIES, type QuantityName, REPORTED } from './quantities.js';

/** Raises each quantity's peak to its size in `values`, or to its difference from `others`. */
export function raisePeaks(peaks: Float64Array, values: Float64Array, others?: Float64Array): Float64Array {
  for (let at = 0; at < values.length; at++) {
    const size = Math.abs(others ? values[at] - others[at] : values[at]);
    peaks[at % peaks.length] = Math.max(peaks[at % peaks.length], size);
  }
  return peaks;
}

export function peaksOf(values: Float64Array, others?: Float64Array): Float64Array {
  return raisePeaks(new Float64Array(QUANTITIES.length), values, others);
}

/** For each reported quantity. */
export function scalesOf(shell: Shell, peaks: Float64Array): number[] {
  const walls = shell.segments.map(({ section, curve }) => wallAt(section, 0.5, curve.at(curve.length / 2).r));
  const wall = walls.reduce((thinnest, other) => (other.thickness < thinnest.thickness ? other : thinnest));
  const [t, L, A] = [wall.thickness, sizeOf(shell), membraneStiffness(wall, 0) || membraneStiffness(wall, 1)];
  const peak = (...names: QuantityName[]): number => Math.max(...names.map((name) => peaks[Q[name]]));

  const [u, N, M] = [peak('ur', 'uz', 'ut'), peak('ns', 'nt', 'nst'), peak('ms', 'mt', 'mst')];
  const strain = Math.max(peak('es', 'et', 'est'), (t / 2) * peak('ks', 'kt', 'kst'));
  const least = Math.max(N, (6 * M) / t, (1e-2 * A * u * t) / L ** 2, 1e-3 * A * strain) / 100;
  const displacement = Math.max(u, (1e-2 * least * L) / A);
  const rotation = Math.max(peak('rotation'), displacement / L);
  const [force, moment] = [Math.max(N, least), Math.max(M, (least * t) / 6)];
  const shear = Math.max(peak('qs', 'qt'), (least * Math.sqrt(t / L)) / 6);
  return [...Array(4).fill(displacement), rotation, force, force, force, moment, moment, moment, shear, shear];
}

export function relativeErrors(differences: Float64Array, scales: readonly number[]): Errors {
  const errors = REPORTED.map((_, i) => differences[i] && differences[i] / (scales[i] || differences[i]));
  return {
    displacements: Math.max(...errors.slice(0, Q.rotation)),
    rotations: errors[Q.rotation],
    resultants: Math.max(...errors.slice(DISPLACEMENTS.length)),
  };
}
