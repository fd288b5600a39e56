/**
 * The stiffness of a ring element of any section. The integrals of the products of its functions' gradients hold no
 * harmonic and no material, so one set serves them all.
 */

import { BY_R, BY_Z, MEASURES, OVER_R } from './strain.js';

/** Row `count` g + i of the products is gradient g of function i. A plane section has two gradients, and a ring three. */
export interface RingIntegrals {
  readonly count: number;
  readonly gradients: number;
  readonly products: Float64Array;
}

/** Adds to a matrix whose unknowns run through these displacements, and then through the functions. */
export function addRingStiffness(
  K: Float64Array,
  integrals: RingIntegrals,
  coupling: Float64Array,
  components: readonly number[],
): void {
  const { count, gradients, products } = integrals;
  const stride = components.length;
  const size = stride * count;
  const width = gradients * count;
  for (let c = 0; c < stride; c++) {
    for (let d = 0; d < stride; d++) {
      for (let g = 0; g < gradients; g++) {
        for (let h = 0; h < gradients; h++) {
          const modulus = coupling[MEASURES * (3 * components[c] + g) + 3 * components[d] + h];
          if (modulus === 0) continue;
          for (let i = 0; i < count; i++) {
            const target = (stride * i + c) * size + d;
            const source = (g * count + i) * width + h * count;
            for (let j = 0; j < count; j++) K[target + stride * j] += modulus * products[source + j];
          }
        }
      }
    }
  }
}

/**
 * The same for products f(r) g(z), integrated along r at one height. It holds three matrices,
 * which go with g g, with g g′ and with g′ g′. Their unknowns run through the displacements, and then through the functions.
 */
export class RingSlice {
  readonly size: number;
  readonly plain: Float64Array;
  readonly mixed: Float64Array;
  readonly byZ: Float64Array;

  constructor(
    private readonly count: number,
    private readonly components: readonly number[],
  ) {
    this.size = count * components.length;
    this.plain = new Float64Array(this.size ** 2);
    this.mixed = this.plain.slice();
    this.byZ = this.plain.slice();
  }

  clear(): void {
    for (const matrix of [this.plain, this.mixed, this.byZ]) matrix.fill(0);
  }

  /** @param weight of the point, with its radius */
  add(coupling: Float64Array, weight: number, r: number, values: ArrayLike<number>, slopes: ArrayLike<number>): void {
    const { count, components, size, plain, mixed, byZ } = this;
    const stride = components.length;
    for (let c = 0; c < stride; c++) {
      for (let d = 0; d < stride; d++) {
        const first = MEASURES * 3 * components[c] + 3 * components[d];
        const ofSlope = first + MEASURES * BY_R;
        const ofHoop = first + MEASURES * OVER_R;
        const axial = weight * coupling[first + MEASURES * BY_Z + BY_Z];
        for (let i = 0; i < count; i++) {
          const slope = weight * slopes[i];
          const hoop = (weight * values[i]) / r;
          const onSlope = slope * coupling[ofSlope + BY_R] + hoop * coupling[ofHoop + BY_R];
          const onValue = (slope * coupling[ofSlope + OVER_R] + hoop * coupling[ofHoop + OVER_R]) / r;
          const onZ = slope * coupling[ofSlope + BY_Z] + hoop * coupling[ofHoop + BY_Z];
          const zOnZ = axial * values[i];
          for (let k = 0, at = (stride * i + c) * size + d; k < count; k++, at += stride) {
            plain[at] += onSlope * slopes[k] + onValue * values[k];
            mixed[at] += onZ * values[k];
            byZ[at] += zOnZ * values[k];
          }
        }
      }
    }
  }
}
