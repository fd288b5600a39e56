/**
 * The response of layers is a smooth function of log γ, so a few solutions on each octave of γ give every harmonic
 * there, by Chebyshev interpolation. The work grows with the logarithm of the number of harmonics.
 */
import { solveLine } from '../../numerics/bvp/index.js';
import { harmonicProblem, type Source, type Stack } from './layers.js';

/** The terms fall severalfold each, since the poles lie far off the real axis of γ. The last measures the error. */
export const TERMS = 16;

export interface Octave {
  /** By term: the coefficients by station, component and source. */
  readonly terms: readonly Float64Array[];
  /** The relative error of the solutions, and of their interpolation. */
  readonly error: number;
  readonly condition: number;
}

/** The response from γ = lowest to twice that. */
export function octaveOf(stack: Stack, sources: readonly Source[], lowest: number, tolerance: number): Octave {
  const angles = Array.from({ length: TERMS }, (_, k) => (Math.PI * (k + 0.5)) / TERMS);
  const solutions = angles.map((angle) =>
    solveLine(harmonicProblem(stack, lowest * 2 ** ((1 + Math.cos(angle)) / 2), sources), tolerance),
  );
  const samples = solutions.map(({ states }) => Float64Array.from(states.flat().flatMap(({ data }) => [...data])));
  const terms = angles.map((_, term) => {
    const weights = angles.map((angle) => (Math.cos(term * angle) * (term ? 2 : 1)) / TERMS);
    return samples[0].map((_, entry) => weights.reduce((sum, weight, k) => sum + weight * samples[k][entry], 0));
  });
  const peaks = solutions[TERMS >> 1].peaks.data;
  const tail = terms[TERMS - 1].reduce((largest, value, entry) => {
    const own = entry % peaks.length;
    const partner = own + (Math.floor(own / sources.length) % 2 ? -sources.length : sources.length);
    return Math.max(largest, Math.abs(value) / Math.max(peaks[own], peaks[partner]) || 0);
  }, 0);
  return {
    terms,
    error: tail + Math.max(...solutions.flatMap(({ relativeErrors }) => [...relativeErrors])),
    condition: Math.max(...solutions.map(({ condition }) => condition)),
  };
}
