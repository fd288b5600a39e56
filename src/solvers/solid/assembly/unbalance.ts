import type { ElementMatrices } from '../element/matrices.js';

const local = new Float64Array(8);

/**
 * Adds an element's loads less its resistance to `forces`. Rigid translation is taken out of `u` first, so these
 * sums keep digits that the assembled matrix has lost. Returns the largest sum of magnitudes behind a force.
 */
export function addUnbalance(
  element: ElementMatrices,
  u: Float64Array,
  axisymmetric: boolean,
  forces: Float64Array,
): number {
  const { slots, size, translations, stiffness, thermal, body } = element;
  element.gather(u, axisymmetric, local);
  let largest = 0;
  for (let i = 0; i < size; i++) {
    let force = thermal[i] + body[i];
    let magnitude = Math.abs(force);
    for (let j = 0; j < size; j++) {
      const term = stiffness[i * size + j] * local[j];
      force -= term;
      magnitude += Math.abs(term);
    }
    forces[slots[i]] += force;
    if (i < translations && magnitude > largest) largest = magnitude;
  }
  return largest;
}

/** The largest direct stiffness of an element's displacements. */
export function largestStiffness({ size, translations, stiffness }: ElementMatrices): number {
  let largest = 0;
  for (let i = 0; i < translations; i++) largest = Math.max(largest, stiffness[i * size + i]);
  return largest;
}
