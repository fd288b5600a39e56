import { dot } from '../../../numerics/vectors.js';
import type { Shape } from '../elements/shape.js';

/**
 * Lets each bubble take the amount that leaves the least energy, by taking its part out of the strains of every measure.
 * @param laws for each Gauss point, its stiffness times its area
 * @param stresses room for a stress of each row
 */
export function condenseBubbles(
  { bubbles, map, measures, strains }: Shape,
  laws: Float64Array,
  stresses: Float64Array,
): void {
  for (let b = 0; b < bubbles.length; b++) {
    const bubble = bubbles[b];
    applyLaws(laws, strains, bubble, stresses);
    const energy = dot(bubble, stresses);
    // A membrane does not resist a bubble of bending.
    if (energy === 0) continue;
    for (let k = 0; k < measures; k++) {
      let amount = 0;
      for (let row = 0; row < bubble.length; row++) amount += stresses[row] * map[row * measures + k];
      amount /= energy;
      for (let row = 0; amount !== 0 && row < bubble.length; row++) map[row * measures + k] -= amount * bubble[row];
    }
    for (let later = b + 1; later < bubbles.length; later++) {
      const amount = dot(bubbles[later], stresses) / energy;
      for (let row = 0; row < bubble.length; row++) bubbles[later][row] -= amount * bubble[row];
    }
  }
}

/** @param count how many strains a point has */
export function applyLaws(laws: Float64Array, count: number, strains: Float64Array, stresses: Float64Array): void {
  for (let row = 0, at = 0; row < strains.length; row++) {
    let sum = 0;
    for (let k = row - (row % count), end = k + count; k < end; k++) sum += laws[at++] * strains[k];
    stresses[row] = sum;
  }
}
