/** Equivalent stresses, and the size of a displacement: each is a norm of three terms that are linear in the results. */

import { tresca, vonMises } from '../../../materials/stress-measures.js';
import type { Place } from '../model/structure.js';
import { Q, QUANTITIES, REPORTED } from './quantities.js';

/** The quantities that a reading takes: the strains, the curvatures and the two temperatures. */
export const READ_QUANTITIES = 8;

export interface Reading {
  /** The first of its quantities. */
  readonly first: number;
  /** By rows, each of the three terms for a unit of each quantity. */
  readonly terms: Float64Array;
  /** `sum` adds the sizes of the terms, and `length` is that of their vector. */
  readonly norm: 'von_mises' | 'tresca' | 'sum' | 'length';
}

/** The greatest of some readings at a place. */
export interface Measure {
  readonly quantity: string;
  /** A reported quantity of the same kind, unless it is a stress. */
  readonly like?: number;
  at(place: Place): readonly Reading[];
  /** Where the wall has yielded, it raises the height at each angle itself, and gives true. */
  inYielded?(place: Place, angles: readonly number[], heights: Float64Array): boolean;
}

const TRANSLATION: Reading = {
  first: Q.ur,
  terms: Float64Array.from({ length: 3 * READ_QUANTITIES }, (_, i) => (i % (READ_QUANTITIES + 1) === 0 ? 1 : 0)),
  norm: 'length',
};

export const DISPLACEMENT: Measure = { quantity: 'displacement', like: Q.ur, at: () => [TRANSLATION] };

/** Writes the terms by term and then by angle, from the quantities by quantity and then by angle. */
export function readTerms({ first, terms }: Reading, samples: Float64Array, count: number, result: Float64Array): void {
  for (let term = 0; term < 3; term++) {
    const to = term * count;
    for (let k = 0; k < count; k++) result[to + k] = 0;
    for (let q = 0; q < READ_QUANTITIES; q++) {
      const factor = terms[term * READ_QUANTITIES + q];
      const from = (first + q) * count;
      if (factor !== 0) for (let k = 0; k < count; k++) result[to + k] += factor * samples[from + k];
    }
  }
}

/** Raises each height to the norm of the terms at its angle. */
export function raiseToNorm({ norm }: Reading, terms: Float64Array, count: number, heights: Float64Array): void {
  if (norm === 'von_mises') {
    for (let k = 0; k < count; k++) raise(heights, k, vonMises(terms[k], terms[count + k], terms[2 * count + k]));
  } else if (norm === 'tresca') {
    for (let k = 0; k < count; k++) raise(heights, k, tresca(terms[k], terms[count + k], terms[2 * count + k]));
  } else if (norm === 'sum') {
    for (let k = 0; k < count; k++)
      raise(heights, k, Math.abs(terms[k]) + Math.abs(terms[count + k]) + Math.abs(terms[2 * count + k]));
  } else {
    for (let k = 0; k < count; k++)
      raise(heights, k, Math.sqrt(terms[k] ** 2 + terms[count + k] ** 2 + terms[2 * count + k] ** 2));
  }
}

function raise(heights: Float64Array, k: number, size: number): void {
  if (size > heights[k]) heights[k] = size;
}

/** The same for terms that each lie within their `swings` of these values. A norm is greatest at a corner of that box. */
export function raiseToCorners(
  reading: Reading,
  terms: Float64Array,
  swings: Float64Array,
  count: number,
  heights: Float64Array,
): void {
  const corner = new Float64Array(3 * count);
  for (let signs = 0; signs < 8; signs++) {
    for (let term = 0; term < 3; term++) {
      const sign = signs & (1 << term) ? -1 : 1;
      for (let i = term * count; i < (term + 1) * count; i++) corner[i] = terms[i] + sign * swings[i];
    }
    raiseToNorm(reading, corner, count, heights);
  }
}

/** A reading's terms, or else the reported quantities, from all quantities at some angles. */
export function termsOf(samples: Float64Array, reading?: Reading): Float64Array {
  const count = samples.length / QUANTITIES.length;
  if (!reading) return samples.subarray(0, REPORTED.length * count);
  const terms = new Float64Array(3 * count);
  readTerms(reading, samples, count, terms);
  return terms;
}
